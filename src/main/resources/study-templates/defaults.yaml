# What every template starts from.
size: {width: 720, height: 480}
rating: sscqs
replay: true
grey_seconds: 0
consent: |
  You will watch short video clips and say how they look to you. Taking part is voluntary, and you may stop at any time.

  We store your ratings and how the clips played on your device, under a random pseudonym. We do not ask for your name. The ratings may be published as a research dataset.
instructions: ""
questions: []
regressions: []
sessions: []
training: []
sources: []
