// SPDX-License-Identifier: GPL-2.0-only
/* Burns CPU until it is killed, in a loop that QEMU runs quickly. */

int main(void)
{
	for (;;)
		asm volatile(".rept 400; nop; .endr");
}
