scales:
  - name: SVQ
    title: Picture quality
    question: How good was the picture itself? Judge its sharpness and its faults, and ignore the depth.
    method: dmos
    screen: srocc
  - name: DQ
    title: Depth quality
    question: How good was the depth? Judge only how much depth you saw.
    method: zmos
    screen: srocc
  - name: VC
    title: Visual comfort
    question: How comfortable was the clip for your eyes?
    labels: [Extremely uncomfortable, Uncomfortable, Mildly uncomfortable, Comfortable, Very comfortable]
    method: zmos
    screen: srocc
  - name: 3DVQ
    title: Overall 3D quality
    question: How good was the 3D experience as a whole?
    method: dmos
    screen: srocc
groups:
  - {name: A, scales: [SVQ, DQ, VC]}
  - {name: B, scales: [3DVQ]}
regressions:
  - {response: 3DVQ, predictors: [SVQ, DQ]}
  - {response: 3DVQ, predictors: [SVQ, DQ, VC]}
conditions:
  - {name: reference, left: pristine, right: pristine, reference: true}
  - {name: 2d, right: pristine}
  - {name: qp25_pristine, left: {qp: 25}, right: pristine}
  - {name: qp30_pristine, left: {qp: 30}, right: pristine}
  - {name: qp35_pristine, left: {qp: 35}, right: pristine}
  - {name: qp25_qp25, left: {qp: 25}, right: {qp: 25}}
  - {name: qp30_qp25, left: {qp: 30}, right: {qp: 25}}
  - {name: qp35_qp25, left: {qp: 35}, right: {qp: 25}}
  - {name: qp30_qp30, left: {qp: 30}, right: {qp: 30}}
  - {name: qp35_qp30, left: {qp: 35}, right: {qp: 30}}
  - {name: qp35_qp35, left: {qp: 35}, right: {qp: 35}}
training:
  - {condition: reference, caption: This is the best picture that you will see.}
  - {condition: qp35_qp35, caption: This is the worst picture that you will see.}
