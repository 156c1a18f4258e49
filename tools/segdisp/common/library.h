/* SPDX-License-Identifier: GPL-2.0-only */
/* Libraries that few commands need, so that the others do not pay for loading them. */

#ifndef SEGDISP_LIBRARY_H
#define SEGDISP_LIBRARY_H

#include "report.h"

#ifdef STATIC

static inline int library_open(void **library, const char *file, const char *package)
{
	return DONE;
}

#define library_function(library, name)	((void)(library), (name))

#else

#include <dlfcn.h>

/* It stays loaded until the process ends. */
static inline int library_open(void **library, const char *file, const char *package)
{
	*library = dlopen(file, RTLD_LAZY);
	return *library ? DONE : fail(FAILED, "%s; install the package %s", dlerror(), package);
}

#define library_function(library, name)	((typeof(name) *)dlsym(library, #name))

#endif

#endif
