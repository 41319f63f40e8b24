# Compares grip with rest, and the three learners, on the files that simulate.sh makes.
recordings: data/{subject}_{condition}.mat
eeg: eeg
emg: emg

contrasts:
  - conditions: [grip, rest]

# Any option of the analyses is a key. These keep the example quick.
atoms: 100
chance-surrogates: 100

analyses:
  - name: enhance
    enhancer: row-wise
    grid:
      learner: [blotless, ksvd, simco]
  - name: enhance
    enhancer: matched
