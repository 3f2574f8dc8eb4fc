/* Lines of fields with only blanks between them: no quotes and no escapes, unlike the lexer's.
 * SELinux's files are like that, and the tables in /proc. */
#ifndef TEXT_FIELDS_H
#define TEXT_FIELDS_H

#define FIELDS_MAX 8

/* Cuts the line into an array of FIELDS_MAX + 1, ending it with NULL. Returns the count; what is
 * beyond the last field is dropped. */
int fields_split(char *line, char **fields);

/* Calls parse for each line but blank ones and comments; a failure is logged at its line. Returns
 * true if the file, which need not exist, was read. */
int fields_read_file(const char *path, int (*parse)(char **fields, int count, int line));

#endif
