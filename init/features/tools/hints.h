/* Why a program that is there can still give "No such file or directory". */
#ifndef FEATURES_HINTS_H
#define FEATURES_HINTS_H

/* Copies the path of what the kernel runs in the program's place into PATH_BYTES_MAX: the first
 * word after "#!", or an ELF file's linker. Returns true if there is one. */
int interpreter_of(const char *program, char *interpreter);

/* Fails with a reason that names the interpreter, if that is missing. Otherwise errno stays. */
int interpreter_check(const char *program);

#endif
