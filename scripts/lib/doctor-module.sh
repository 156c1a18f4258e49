# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC3043
#
# Why a module is not running.

# The fifth byte of a program is 1 if it is for 32 bits.
has_32_bit_programs() {
	[ "$(od -An -tu1 -j4 -N1 /bin/sh | tr -d ' ')" = 1 ]
}

# Fails, and says so, if no module can be built here for the running kernel.
check_word_size() {
	case $(uname -m) in
	aarch64 | arm64 | armv8* | x86_64) has_32_bit_programs || return 0 ;;
	*) return 0 ;;
	esac
	[ -z "$(find "/lib/modules/$(uname -r)/" -name 'segdisp*.ko*' 2>/dev/null)" ] || return 0

	problem "This is a 32-bit system on a 64-bit kernel, for which it cannot build modules." \
		"Add arm_64bit=0 to config.txt, reboot and install again. A Raspberry Pi 5 needs the 64-bit system."
	return 1
}

# Prints how to get modules for the running kernel.
build_advice() {
	local log

	for log in /var/lib/dkms/segdisp/*/build/make.log; do
		if grep -qF "$(uname -r)" "$log" 2>/dev/null; then
			say "DKMS has failed to build it; $log says why."
			return
		fi
	done
	if [ -d "/lib/modules/$(uname -r)/build" ]; then
		say "$1"
	else
		say "Install this kernel's headers first. $1"
	fi
}

# The module is there, and is for this kernel.
check_loading() {
	local logged

	logged=$(last_logged segdisp 'Unknown symbol|disagrees about|version magic')
	if [ -n "$logged" ]; then
		problem "The kernel has refused the module $1: $logged" \
			"After an upgrade, reboot. Otherwise install segdisp again, which rebuilds it."
	elif [ -n "$(last_logged 'is rejected' 'module')" ]; then
		problem "The module $1 is not loaded, and the kernel rejects modules that it cannot trust." \
			"Sign it with a key that is enrolled, or turn Secure Boot off."
	else
		problem "The module $1 is not loaded." "Run sudo modprobe $1."
		need_kernel_log "whether the kernel has refused it"
	fi
}

check_module() {
	local release file other built_for

	check_word_size || return 0
	release=$(uname -r)
	file=$(find "/lib/modules/$release/" -name "$1.ko*" 2>/dev/null | head -n 1)
	other=$(find /lib/modules/ -name "$1.ko*" 2>/dev/null | head -n 1)
	other=${other#/lib/modules/}
	built_for=$(modinfo -F vermagic "$file" 2>/dev/null | sed 's/^vermagic: *//; s/ .*//')
	[ -n "$file" ] || built_for=${other%%/*}

	if [ -z "$other" ]; then
		problem "The module $1 is not installed." \
			"$(build_advice "Run sudo make install in the source, or install the package.")"
	elif [ "${built_for:-$release}" != "$release" ]; then
		problem "The module $1 was built for another kernel: $built_for, not $release." \
			"$(build_advice "Run sudo dkms autoinstall, or sudo make install in the source.")"
	else
		check_loading "$1"
	fi
}
