# Each solution applies by itself, is named in the course, and has a case that shows it at work.
$ cd $project
$ for patch in docs/solutions/*.patch; do
>     name=$(basename $patch .patch)
>     patch -s -p1 --dry-run --fuzz=0 <$patch
>     grep -q $name.patch docs/tour.md || echo "the course does not name $name"
>     test -e test/cases/course/$name.case || echo "$name has no case"
> done
=
