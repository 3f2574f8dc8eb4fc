/* The further property files that a vendor's init read, as initrc port has seen them. */
#ifndef FEATURES_PROPFILES_H
#define FEATURES_PROPFILES_H

#define PROPERTY_FILES_PATH "/property_files"

/* True if a line of that list may name the file as the one to come before or after. */
int property_file_is_usual(const char *path);

#endif
