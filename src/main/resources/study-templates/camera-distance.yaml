replay: false
grey_seconds: 5
scales:
  - {name: quality, title: Overall quality, question: 'How good was the 3D experience as a whole?', method: mos, screen: bt500}
groups:
  - {name: all, scales: [quality]}
conditions:
  - {name: 10cm, supplied: true, left: pristine, right: pristine, tags: {distance_cm: 10}}
  - {name: 20cm, supplied: true, left: pristine, right: pristine, tags: {distance_cm: 20}}
  - {name: 30cm, supplied: true, left: pristine, right: pristine, tags: {distance_cm: 30}}
  - {name: 40cm, supplied: true, left: pristine, right: pristine, tags: {distance_cm: 40}}
  - {name: 50cm, supplied: true, left: pristine, right: pristine, tags: {distance_cm: 50}}
# One example for each level of the scale. The researcher supplies clips that fit the captions.
training:
  - {condition: 10cm, caption: This is an example of excellent quality.}
  - {condition: 20cm, caption: This is an example of good quality.}
  - {condition: 30cm, caption: This is an example of fair quality.}
  - {condition: 40cm, caption: This is an example of poor quality.}
  - {condition: 50cm, caption: This is an example of bad quality.}
