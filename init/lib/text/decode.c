/* Making any editor's file into plain UTF-8 with LF, and cutting such text into pieces. */
#include "lib/text/decode.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/log.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"

/* The first byte says how many follow, and each of those carries six bits. */
static char *put_utf8(char *out, uint32_t code)
{
    int following;

    if (code < 0x80) {
        *out = (char)code;
        return out + 1;
    }
    if (code < 0x800)
        following = 1;
    else if (code < 0x10000)
        following = 2;
    else
        following = 3;
    *out++ = (char)(0xff80U >> following | code >> 6 * following);
    for (; following > 0; following--)
        *out++ = (char)(0x80 | (code >> 6 * (following - 1) & 0x3f));
    return out;
}

static uint32_t utf16_unit(const char *at, int big_endian)
{
    return (uint32_t)(unsigned char)at[!big_endian] << 8 | (unsigned char)at[big_endian];
}

static int is_surrogate(uint32_t unit, uint32_t kind)
{
    return (unit & 0xfc00) == kind;
}

static int decode_utf16(struct contents *contents, int big_endian)
{
    const char *in = contents->text + 2;
    const char *end = contents->text + contents->length;
    size_t size = contents->length * 2;
    char *decoded, *out;

    if (contents->length % 2)
        return fail("UTF-16 text with an odd number of bytes");
    decoded = memory_borrow(size);
    out = decoded;
    if (!decoded)
        return -1;
    for (; in < end; in += 2) {
        uint32_t code = utf16_unit(in, big_endian);
        uint32_t next = 0;

        if (in + 2 < end)
            next = utf16_unit(in + 2, big_endian);
        /* UTF-16 spells a character above 0xffff as such a pair. */
        if (is_surrogate(code, 0xd800) && is_surrogate(next, 0xdc00)) {
            code = 0x10000 + ((code & 0x3ff) << 10 | (next & 0x3ff));
            in += 2;
        }
        out = put_utf8(out, code);
    }
    file_release(contents);
    contents->text = decoded;
    contents->size = size;
    contents->length = (size_t)(out - decoded);
    return 0;
}

/* A CR by itself is a blank, unless that is how most of the file's lines end. */
static int lines_end_in_cr(const struct contents *contents)
{
    long balance = 0;
    size_t i;

    for (i = 0; i < contents->length; i++) {
        if (contents->text[i] == '\r' && contents->text[i + 1] != '\n')
            balance++;
        if (contents->text[i] == '\n')
            balance--;
    }
    return balance > 0;
}

int text_decode(struct contents *contents)
{
    const char *in, *end;
    char *out;
    int big_endian = after_prefix(contents->text, "\xfe\xff") != NULL;
    int cr_ends_lines;

    if ((big_endian || after_prefix(contents->text, "\xff\xfe")) &&
        decode_utf16(contents, big_endian) < 0)
        return -1;
    if (!after_prefix(contents->text, "\xef\xbb\xbf") &&
        !memchr(contents->text, '\r', contents->length))
        return 0;
    cr_ends_lines = lines_end_in_cr(contents);
    out = contents->text;
    end = out + contents->length;
    in = after_prefix(out, "\xef\xbb\xbf");
    if (!in)
        in = out;
    /* The text only gets shorter, so this can be done in place. */
    for (; in < end; in++) {
        if (*in == '\r' && cr_ends_lines && in[1] != '\n')
            *out++ = '\n';
        else if (*in != '\r' || in[1] != '\n')
            *out++ = *in;
    }
    *out = '\0';
    contents->length = (size_t)(out - contents->text);
    return 0;
}

int text_read(const char *path, struct contents *contents, struct stat *info)
{
    if (file_read(path, contents, info) == 0 && text_decode(contents) == 0)
        return 0;
    file_release(contents);
    return -1;
}

/* The mode is that of the file that was read, so nobody can swap it between the look and the
 * read. */
int config_read_bytes(const char *path, struct contents *contents)
{
    struct stat info;

    if (file_read(path, contents, &info) < 0)
        return -1;
    if (!others_may_write(&info) || release->accepts_writable_files)
        return 0;
    file_release(contents);
    return fail("group or others may write to it");
}

int config_read(const char *path, struct contents *contents)
{
    if (config_read_bytes(path, contents) == 0 && text_decode(contents) == 0)
        return 0;
    file_release(contents);
    return -1;
}

int config_read_optional(const char *path, struct contents *contents)
{
    if (config_read(path, contents) == 0)
        return 1;
    if (!file_was_missing())
        log_failure("cannot read %s", path);
    return 0;
}

char *text_cut(char **rest, int separator)
{
    char *piece = *rest;

    if (piece) {
        *rest = strchr(piece, separator);
        if (*rest)
            *(*rest)++ = '\0';
    }
    return piece;
}

size_t blank_length(const char *text)
{
    if (*text == ' ' || *text == '\t' || *text == '\r')
        return 1;
    if (!(*text & 0x80))
        return 0;
    if (after_prefix(text, "\xc2\xa0")) /* the no-break space */
        return 2;
    if (!after_prefix(text, "\xe3\x80\x80"))
        return 0;
    return 3; /* the ideographic space */
}

static char *skip_blanks(char *text)
{
    while (blank_length(text))
        text += blank_length(text);
    return text;
}

char *text_cut_word(char **rest)
{
    char *word = skip_blanks(*rest);
    char *end = word;

    while (*end && !blank_length(end))
        end++;
    *rest = skip_blanks(end);
    *end = '\0';
    return word;
}

char *text_trim(char *text)
{
    char *start = skip_blanks(text);
    char *end = start;

    for (text = start; *text; text = skip_blanks(text))
        end = ++text;
    *end = '\0';
    return start;
}
