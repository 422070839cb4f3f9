# Shared by the measuring scripts. Expects FJSPLIB to name FJSPLib's folder of flexible job shops.
core=()
for name in Brandimarte1993/mk{06,10,13,15} DauzerePeresPaulli1994/{04,09,13,18}a ChambersBarnes1996/seti5c12 \
  HurinkJurischThole1994/rdata/abz8 BehnkeGeiger2012/behnke{13,58}; do
  core+=("$FJSPLIB/$name.txt")
done

# Sets "form" to the options of one of the suite's three forms.
choose_form() {
  case $1 in
    plain) form=(--best-known "$FJSPLIB/best-known.csv") ;;
    pm) form=(--maintenance-pattern staggered) ;;
    weighted) form=(--maintenance-pattern staggered --weights makespan=5,max-workload=3,total-workload=2) ;;
  esac
}
