rating: acr-fractional
replay: false
scales:
  - {name: quality, title: Quality, question: 'How good was the clip?', method: dmos, screen: bt500}
groups:
  - {name: all, scales: [quality]}
conditions:
  - {name: reference, left: pristine, right: pristine, reference: true}
  - {name: pristine_1200k, left: pristine, right: {kbps: 1200}}
  - {name: pristine_350k, left: pristine, right: {kbps: 350}}
  - {name: pristine_200k, left: pristine, right: {kbps: 200}}
  - {name: pristine_100k, left: pristine, right: {kbps: 100}}
  - {name: 1200k_pristine, left: {kbps: 1200}, right: pristine}
  - {name: 1200k_1200k, left: {kbps: 1200}, right: {kbps: 1200}}
  - {name: 1200k_350k, left: {kbps: 1200}, right: {kbps: 350}}
  - {name: 1200k_200k, left: {kbps: 1200}, right: {kbps: 200}}
  - {name: 1200k_100k, left: {kbps: 1200}, right: {kbps: 100}}
  - {name: 350k_pristine, left: {kbps: 350}, right: pristine}
  - {name: 350k_1200k, left: {kbps: 350}, right: {kbps: 1200}}
  - {name: 350k_350k, left: {kbps: 350}, right: {kbps: 350}}
  - {name: 350k_200k, left: {kbps: 350}, right: {kbps: 200}}
  - {name: 350k_100k, left: {kbps: 350}, right: {kbps: 100}}
  - {name: 200k_pristine, left: {kbps: 200}, right: pristine}
  - {name: 200k_1200k, left: {kbps: 200}, right: {kbps: 1200}}
  - {name: 200k_350k, left: {kbps: 200}, right: {kbps: 350}}
  - {name: 200k_200k, left: {kbps: 200}, right: {kbps: 200}}
  - {name: 200k_100k, left: {kbps: 200}, right: {kbps: 100}}
  - {name: 100k_pristine, left: {kbps: 100}, right: pristine}
  - {name: 100k_1200k, left: {kbps: 100}, right: {kbps: 1200}}
  - {name: 100k_350k, left: {kbps: 100}, right: {kbps: 350}}
  - {name: 100k_200k, left: {kbps: 100}, right: {kbps: 200}}
  - {name: 100k_100k, left: {kbps: 100}, right: {kbps: 100}}
  - {name: left_pristine, left: pristine, reference: true}
  - {name: left_1200k, left: {kbps: 1200}}
  - {name: left_350k, left: {kbps: 350}}
  - {name: left_200k, left: {kbps: 200}}
  - {name: left_100k, left: {kbps: 100}}
  - {name: right_pristine, right: pristine, reference: true}
  - {name: right_1200k, right: {kbps: 1200}}
  - {name: right_350k, right: {kbps: 350}}
  - {name: right_200k, right: {kbps: 200}}
  - {name: right_100k, right: {kbps: 100}}
sessions:
  - name: 2D
    instructions: The clips in this part are ordinary flat video.
    conditions: [
      left_pristine, left_1200k, left_350k, left_200k, left_100k,
      right_pristine, right_1200k, right_350k, right_200k, right_100k]
  - name: 3D
    instructions: The clips in this part are in 3D.
    conditions: [
      reference, pristine_1200k, pristine_350k, pristine_200k, pristine_100k,
      1200k_pristine, 1200k_1200k, 1200k_350k, 1200k_200k, 1200k_100k,
      350k_pristine, 350k_1200k, 350k_350k, 350k_200k, 350k_100k,
      200k_pristine, 200k_1200k, 200k_350k, 200k_200k, 200k_100k,
      100k_pristine, 100k_1200k, 100k_350k, 100k_200k, 100k_100k]
training:
  - {condition: left_pristine, caption: This is the best picture that you will see.}
  - {condition: left_100k, caption: This is the worst picture that you will see.}
  - {condition: reference, caption: This is the best 3D picture that you will see.}
  - {condition: 350k_350k, caption: This one lies between the best and the worst.}
  - {condition: 100k_100k, caption: This is the worst 3D picture that you will see.}
