# A small start, meant to be edited.
scales:
  - {name: quality, title: Quality, question: 'How good was the clip?', method: dmos, screen: bt500}
groups:
  - {name: all, scales: [quality]}
conditions:
  - {name: reference, left: pristine, right: pristine, reference: true}
  - {name: qp28, left: {qp: 28}, right: {qp: 28}}
  - {name: qp34, left: {qp: 34}, right: {qp: 34}}
  - {name: qp40, left: {qp: 40}, right: {qp: 40}}
training:
  - {condition: reference, caption: This is the best picture that you will see.}
  - {condition: qp40, caption: This is the worst picture that you will see.}
