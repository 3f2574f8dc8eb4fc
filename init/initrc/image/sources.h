/* Reading a stranger's directory or zip file into entries. Both die on failure. */
#ifndef INITRC_IMAGE_SOURCES_H
#define INITRC_IMAGE_SOURCES_H

#include "initrc/image/cpio.h"

/* No link is followed. Whatever is no file, directory or link is left out. */
void directory_read(const char *path, struct listnode *members);

int is_a_zip_file(const char *path);
void zip_read(const char *path, struct listnode *members);

#endif
