/* strerror, without its table of pointers. */
#ifndef SYS_ERRORS_H
#define SYS_ERRORS_H

const char *error_text(int number);

#endif
