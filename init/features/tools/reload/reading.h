/* Reading the rc files again, in place of what was read before. */
#ifndef RELOAD_READING_H
#define RELOAD_READING_H

/* Logs each mistake. Fails only if it could not begin, and then nothing has changed. */
int reading_begin(void);

/* Must follow. Services that the files no longer have are stopped, unless the files are in doubt.
 */
void reading_finish(int is_in_doubt);

#endif
