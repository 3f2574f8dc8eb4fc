trap "sleep 1; touch /tidied; exit" TERM
touch /trapping
while :; do sleep 0.1; done
