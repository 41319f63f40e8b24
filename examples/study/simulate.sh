#!/bin/sh
# Makes data/ beside study.yaml: six subjects, coupled in "grip" and uncoupled at "rest".
# CMC names the command, if it is not this checkout's.
set -eu
here=$(dirname "$0")
cmc=${CMC:-$here/../../cmc}

for subject in 1 2 3 4 5 6; do
  "$cmc" simulate "$here/data/s${subject}_grip.mat" --force --trials 100 --duration 0.5 \
    --snr $((-6 - subject)) --seed "$subject"
  "$cmc" simulate "$here/data/s${subject}_rest.mat" --force --trials 100 --duration 0.5 \
    --coupling uncoupled --seed $((100 + subject))
done
