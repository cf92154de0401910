# Two scenes of three seconds: 22 trials, which take under five minutes.
title: Demo study
template: matched-pair
# A newcomer may have no glasses at hand.
checks: off
attention: off
sources:
  - {name: harbour, scene: harbour, duration: 3}
  - {name: market, scene: market, duration: 3}
