# Every link in the manual leads to a page and a heading, and the README lists every page.
$ cd $project/docs
$ anchors() { sed -n 's/^##* //p' $1 | tr -cd 'A-Za-z0-9 _\n-' | tr 'A-Z ' 'a-z-'; }
$ for page in *.md; do
>     grep -q "docs/$page " ../README || echo "the README lacks $page"
>     for link in $(grep -o '\]([^() ]*)' $page | tr -d '()]'); do
>         target=${link%%#*}
>         test -e ${target:=$page} || echo "$page: $link"
>         case $link in *'#'*) anchors $target | grep -qx -e "${link#*#}" || echo "$page: $link" ;; esac
>     done
> done
=
$ cd ..; for page in $(grep -rhoE 'docs/[a-z-]+[.]md' README Makefile *.rc init test | sort -u); do test -e $page || echo $page; done
=
