/* Lines of fields with only blanks between them: no quotes and no escapes, unlike the lexer's.
 * SELinux's files are like that, and the tables in /proc. */
#ifndef TEXT_FIELDS_H
#define TEXT_FIELDS_H

#define FIELDS_MAX 8

/* Cuts the line into an array of FIELDS_MAX + 1, ending it with NULL. Returns the count; what is
 * beyond the last field is dropped. */
int fields_split(char *line, char **fields);

/* Cuts up a file's text, and calls parse for each line but blank ones and comments. A failure is
 * logged at its line. */
void fields_for_each(const char *path, char *text,
                     int (*parse)(char **fields, int count, void *context), void *context);

#endif
