/* A way for a program's output to reach init. */
#ifndef TERMINAL_H
#define TERMINAL_H

enum { TERMINAL_SLAVE, TERMINAL_MASTER };

/* A pseudo-terminal that passes every byte as it is, either way. Android's policies let no program
 * use a pipe of init's, but some the slave, and all the master. Both are closed on exec. */
int terminal_open(int ends[2]);

#endif
