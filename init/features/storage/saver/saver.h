/* The clients that wait to hear that their value is on the disk. */
#ifndef FEATURES_SAVER_H
#define FEATURES_SAVER_H

/* Takes over the client of the request at hand, which waits for that object from now on. */
void callers_add(const void *awaited);

/* Those that wait for the one object wait for the other instead. */
void callers_redirect(const void *awaited, const void *instead);

void callers_answer(const void *awaited, int reply);

#endif
