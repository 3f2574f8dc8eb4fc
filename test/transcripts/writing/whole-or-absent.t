# A write that fails leaves the old file, or none, and nothing else.
$ busybox_root root; initrc pack root --add-init -o image; mkdir out; echo old >out/kept
$ (ulimit -f 100; initrc pack root --add-init -o out/kept; initrc pack root --add-init -o out/new; initrc unpack image out/directory)
~ (File too large\n.*){2}File too large
[1]
$ (ulimit -f 0; initrc tailor --from tools -o out/kept 2>&1) | cat
~ File too large
$ ls -A out .tmp; cat out/kept
~ ^.tmp:\n\nout:\nkept\nold$

# A directory that was there stays, empty.
$ mkdir empty; (ulimit -f 100; initrc unpack image empty 2>/dev/null); ls -A empty
=
$ initrc unpack image empty && initrc unpack image new/ && diff -r --no-dereference empty new

# Of two outputs, neither is written if one cannot be.
$ without_a_compiler; initrc tailor --from tools -o out/header --build out/init; ls -A out
= initrc: cannot build init: no compiler
= kept

# convert writes its three files, or none.
$ rm root/init.rc; mkdir root/default.prop; initrc convert root --force; ls -A root
~ Is a directory\nbin\ndefault.prop\netc\nsbin$
