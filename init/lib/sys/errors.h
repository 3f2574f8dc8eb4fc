/* strerror, for the errors that init can meet. klibc's would bring in all the others. */
#ifndef SYS_ERRORS_H
#define SYS_ERRORS_H

const char *error_text(int number);

#endif
