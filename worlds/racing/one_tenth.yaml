# A 1:10 car. Mass, inertia and axles are those usual for F1TENTH. The tyres and the motor are made
# up, not identified from a real car: about 0.9 g of grip, with the rear giving way first.
m: 3.74
Iz: 0.04712
lf: 0.15875
lr: 0.17145
Bf: 4.0
Cf: 1.5
Df: 18.0
Br: 5.0
Cr: 1.5
Dr: 15.5
Cm1: 38
Cm2: 2.5
Cr0: 1.0
Cr2: 0.05
car_l: 0.5
car_w: 0.3
