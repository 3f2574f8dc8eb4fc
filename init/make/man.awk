# awk -v page=NAME -v section=N -v version=V -f man.awk FILE.md...
# Turns the docs' Markdown into a manual page. The first title is "name: what it is", and the block
# of code right under it is the synopsis.

function replace_all(text, from, to,    at, result) {
    for (result = ""; (at = index(text, from)); text = substr(text, at + length(from)))
        result = result substr(text, 1, at - 1) to
    return result text
}

function literal(text) {
    return "\\&" replace_all(replace_all(replace_all(text, "\\", "\\e"), "-", "\\-"), "'", "\\(aq")
}

# [words](target) keeps its words.
function without_links(text,    link) {
    while (match(text, /\[[^][]+\]\([^() ]+\.md[^() ]*\)/)) {
        link = substr(text, RSTART + 1, RLENGTH)
        text = substr(text, 1, RSTART - 1) substr(link, 1, index(link, "]") - 1) \
            substr(text, RSTART + RLENGTH)
    }
    return text
}

# `Code` and **stress** are both bold. Code may go on over the end of a line.
function prose(text,    count, pieces, i, result) {
    count = split(without_links(text), pieces, "`")
    for (i = 1; i <= count; i++) {
        if (i > 1)
            in_code = !in_code
        if (in_code) {
            result = result "\\fB" literal(pieces[i]) "\\fR"
            continue
        }
        pieces[i] = replace_all(pieces[i], "\\", "\\e")
        while (sub(/\*\*/, "\\fB", pieces[i]))
            sub(/\*\*/, "\\fR", pieces[i])
        result = result pieces[i]
    }
    return "\\&" result
}

# A row is its first cell, with the others under it. The last needs no heading.
function print_row(line,    count, cells, i) {
    count = split(replace_all(line, "\\|", "\001"), cells, / *\| */) - 1
    for (i = 2; i <= count; i++) {
        cells[i] = replace_all(cells[i], "\001", "|")
        if (!in_table)
            headings[i] = cells[i]
        else if (i == 2)
            print ".TP\n" prose(cells[i])
        else if (cells[i] != "")
            print prose(i < count ? headings[i] ": " cells[i] "\n.br" : cells[i])
    }
    in_table = 1
}

NR == 1 {
    print ".nr HY 0\n.TH " toupper(page) " " section " \"\" \"retroinit " version "\"\n.ad l"
    print ".SH NAME\n" page " \\- " substr($0, index($0, ": ") + 2) "\n.SH SYNOPSIS\n.nf"
    in_synopsis = 1
    next
}
in_synopsis {
    if (/^```/ && ++fences == 2) {
        print ".fi\n.SH DESCRIPTION"
        in_synopsis = 0
    } else if (/./ && !/^```/) {
        print literal($0)
    }
    next
}
/^```/ {
    in_example = !in_example
    print in_example ? ".RS 4\n.EX" : ".EE\n.RE"
    next
}
in_example { print literal($0); next }
/^##? / { sub(/^#+ /, ""); print ".SH \"" toupper($0) "\""; next }
/^### / { sub(/^#+ /, ""); print ".SS \"" $0 "\""; next }
/^\|[-| ]+$/ { next }
/^\|/ { print_row($0); next }
/^$/ { in_table = 0; print ".PP"; next }
/^- / { print ".IP \\(bu 3"; $0 = substr($0, 3) }
/^[0-9]+\. / { print ".IP " $1 " 4"; $0 = substr($0, length($1) + 2) }
# A link's words may go on over the end of a line.
/\[[^]]*$/ && (getline rest) > 0 { sub(/^ +/, "", rest); $0 = $0 " " rest }
{ sub(/^ +/, ""); print prose($0) }

END {
    print ".SH \"SEE ALSO\""
    print "\\fBinit\\fR(8retroinit), \\fBinitctl\\fR(8retroinit), \\fBinitrc\\fR(1), \\fBinit.rc\\fR(5),"
    print "\\fBueventd.rc\\fR(5), and the rest of the manual in \\fIshare/doc/retroinit\\fR."
}
