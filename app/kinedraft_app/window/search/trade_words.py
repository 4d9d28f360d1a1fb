"""The words of the trade, and what each of them finds.

A key lists phrases that mean the same. Its value lists kinds, which stand for all of their examples, and single
examples, each as its folder and its file's name without the number. Capitals, hyphens and plurals do not matter.
"""

_EPICYCLIC = (
    "drives/planetary drives/two-inputs drives/model-t drives/ferguson drives/two-stages drives/differential "
    "drives/ellipse-train"
)
_STRAIGHT_LINE = "linkages/watt linkages/tchebicheff linkages/roberts linkages/scott-russell linkages/peaucellier"

TRADE_WORDS = {
    # Cams
    "barrel, barrel cam, drum cam, cylinder cam, scroll cam": "cylindrical-cam",
    "drum": "cylindrical-cam regulators/block-brake regulators/band-brake regulators/differential-band",
    "disk cam, disc cam, radial cam, edge cam, peripheral cam": "plate-cam",
    "oscillating cam, swinging cam, sector cam, toe and wiper, wiper cam": "rocking-cam",
    "wedge cam, linear cam, sliding cam": "translating-cam",
    "bolt circle, hub, dowel, timing mark, engraving, mass of a part, weight of a part": "cams/keyed-hub",
    "box cam, track cam, grooved cam, closed cam": "cams/groove",
    "desmodromic, positive drive, positive return, form closed": (
        "cams/groove cams/conjugate cams/triangular cams/two-rollers"
    ),
    "constant diameter, yoke cam, positive motion": "cams/two-rollers",
    "optimum, optimize, optimization, minimum cam size, sizing": "cams/smallest-cam",
    "constant breadth, constant width, Reuleaux": "cams/triangular",
    "mushroom follower, flat follower, lifter": "cams/flat-tappet cams/circular-arc cams/eccentric",
    "valve timing, valve lash, rocker ratio, lobe centerline, cam card": "cams/valve-lobe",
    "camshaft, valve gear, poppet valve": "cams/valve-lobe cams/flat-tappet cams/loads cams/circular-arc cams/tangent",
    "valve float, follower jump": "cams/loads",
    "Hertz, contact stress": "cams/loads gears/loaded-pair",
    "swinging follower, pivoted follower, rocker arm": "cams/roller-rocker cams/flat-rocker cams/conjugate",
    "SHM, simple harmonic motion, simple harmonic": (
        "cams/knife-edge cams/eccentric linkages/scotch-yoke drives/swash-plate basics/harmonic-stroke"
    ),
    "UARM, uniform acceleration, constant acceleration": "cams/offset-roller",
    "constant velocity, uniform velocity": "cams/modified-uniform basics/ramps",
    "SVAJ, motion law": "cams/laws",
    "polydyne, cam dynamics, residual vibration, elastic follower": "cams/flexing",
    "formula, equation, expression, arithmetic": "cams/own-formula basics/formula",
    "custom law, user defined law": "cams/own-formula",
    "variable acceleration, equation of motion": "basics/formula",
    "drop cam": "cams/snail-drop",
    # Linkages
    "4 bar, fourbar, quadric chain, quadric cycle chain, four link, Grashof": "four-bar",
    "crank rocker, crank and lever, beam engine": "linkages/four-bar",
    "crank and slider, crank slider, connecting rod, con rod, conrod, reciprocating engine, crankshaft": "slider-crank",
    "quick return, time ratio": (
        "linkages/shaper linkages/whitworth linkages/offset-slider-crank gears/ellipses "
        "linkages/synthesis-quick-return linkages/synthesis-slotted-lever"
    ),
    "crank and slotted lever, shaping machine, slotted link": "linkages/shaper linkages/whitworth",
    "inversion": (
        "linkages/oscillating-cylinder linkages/rotary-engine linkages/hand-pump linkages/whitworth "
        "linkages/scotch-yoke linkages/trammel linkages/oldham"
    ),
    "Coriolis": "linkages/shaper linkages/whitworth linkages/oscillating-cylinder linkages/rotary-engine",
    "double slider, double slider crank": "linkages/scotch-yoke linkages/trammel linkages/oldham",
    "double crank": "linkages/drag-link",
    "antiparallelogram, antiparallel": "linkages/crossed-cranks",
    "instantaneous center, instantaneous centre, instant centre, centro, Kennedy, Aronhold": "linkages/drag-link",
    "Gnome engine": "linkages/rotary-engine",
    "pendulum pump, bull engine": "linkages/hand-pump",
    "knuckle joint press, stone crusher, toggle clamp": "linkages/toggle-press",
    "ellipsograph, trammel of Archimedes": "linkages/trammel",
    "straight line, straight line motion, straight line mechanism, parallel motion": (
        f"{_STRAIGHT_LINE} linkages/synthesis-watt"
    ),
    "Chebyshev, Chebychev, Tchebychev": "linkages/tchebicheff linkages/synthesis-formula",
    "Lipkin, inversor": "linkages/peaucellier",
    "steering gear, Ackerman, track rod": "linkages/ackermann",
    "walking, walker, Strandbeest": "linkages/jansen",
    "6 bar, sixbar": "linkages/stephenson",
    "motor sizing, motor torque, driving torque, input torque, rms torque, actuator": (
        "linkages/lid-and-spring linkages/compressor"
    ),
    "shaking force": "balancing/four-bar-counterweights linkages/inertia-forces",
    "gas strut, gas spring, torsion spring, damper, dashpot": "linkages/lid-and-spring",
    "bearing load, pin force, polar load diagram, indicator diagram": "linkages/compressor",
    "universal, universal joint, universal coupling, Cardan, Cardan joint, U joint, propeller shaft": "hooke-joint",
    "CV joint, constant velocity joint, double Cardan": "linkages/double-hooke",
    "linkage design, dimensional synthesis, precision points": "synthesis",
    "motion generation, body guidance, rigid body guidance, poses, pole, perpendicular bisector": (
        "linkages/synthesis-three-positions linkages/synthesis-two-positions linkages/synthesis-lid "
        "linkages/synthesis-four-positions"
    ),
    "hinge, hood, bonnet, hatch, door, kinematic inversion": "linkages/synthesis-lid",
    "Burmester, center point, circle point, loader": "linkages/synthesis-four-positions",
    "function generation, Freudenstein": "linkages/synthesis-three-pairs linkages/synthesis-formula",
    "structural error, Chebyshev spacing, accuracy points": "linkages/synthesis-formula",
    "grasshopper, Evans, proportioning": "linkages/synthesis-watt",
    "reducing motion, reducing rig, copying": "linkages/synthesis-pantograph linkages/pantograph",
    # Gears
    "cog, cogwheel, toothed wheel": "gear-pair gear cycloidal-pair",
    "Lewis, form factor, tooth strength, bending stress, tip chamfer, over pins": "gears/single-gear",
    "pitting, gear strength, tip shortening, topping, AGMA": "gears/loaded-pair",
    "interference, minimum teeth": "gears/undercut gears/profile-shift",
    "addendum modification, corrected gear": "gears/profile-shift",
    "diametral pitch, DP": "gears/inch-gears",
    "internal gear, annular gear, annulus, ring gear": "gears/ring gears/cycloidal-ring",
    "herringbone, double helical": "gears/helical",
    "lantern pinion, trundle, cage gear": "gears/pin-gearing",
    "miter gear, mitre gear, miter, mitre": "gears/bevel-gears",
    "worm gear, worm drive, wormwheel, endless screw": "gears/worm",
    "spiral gear, screw gear, skew gear": "gears/crossed-helical",
    "hypoid, skew bevel": "gears/hyperboloids",
    "non circular, noncircular, non circular gear": (
        "gears/elliptical-gears gears/ellipses gears/spirals gears/lobed-wheels gears/square gears/any-curve"
    ),
    "elliptical gear, elliptic gear, oval gear": "gears/elliptical-gears gears/ellipses",
    "roulette, spirograph": "gears/cycloid gears/epicycloid gears/hypocycloid gears/epitrochoid",
    "law of gearing": "conjugate-profile",
    # Drives
    "epicyclic, epicyclic train, epicyclic gear, planetary, planetary gear, sun and planet, planet carrier": _EPICYCLIC,
    "gearbox, gear box, speed reducer, reduction gear": "drives/compound-train drives/back-gears drives/planetary",
    "screw cutting, thread cutting, change wheel": "drives/change-gears",
    "lathe": "drives/back-gears drives/change-gears drives/stepped-pulleys",
    "rear axle, final drive": "drives/differential",
    "vee belt, wedge belt": "drives/v-belts",
    "idler pulley, jockey pulley, mule pulley": "drives/guide-pulley",
    "cone pulley, step pulley": "stepped-pulleys",
    "sprocket, bicycle chain, chordal action": "chain-drive",
    "CVT, variator, variable speed": "friction-drive drives/speed-cones",
    "power screw, lead screw, leadscrew, jackscrew": "drives/screw-thread drives/screw-jack drives/differential-screw",
    "inclined plane, cotter": "drives/wedge",
    "wobble plate, swashplate": "drives/swash-plate",
    "pulley block, block and tackle, hoist, purchase, lifting tackle": "tackle",
    "chain hoist, chain block, chain fall, differential pulley": "drives/weston-block",
    # Intermittent motion
    "Maltese cross, Geneva wheel, Geneva stop, star wheel": "geneva",
    "indexing, indexer": "geneva ratchet",
    "pawl, detent, freewheel": "ratchet",
    "clock, clockwork, horology": "drives/clock escapement gears/cycloidal gears/pin-gearing cams/snail-drop",
    "frame plate, base plate, side plate, chassis, pillar": "drives/clock",
    "deadbeat": "intermittent/dead-beat",
    "pallet, escape wheel": "escapement",
    # Regulators
    "flyball, fly ball, centrifugal governor, speed regulator": "governor",
    "conical pendulum": "regulators/watt-governor",
    "turning moment, turning moment diagram, TMD, crank effort, fluctuation of energy, fly wheel": "flywheel",
    "shoe brake": "regulators/block-brake",
    "strap brake": "regulators/band-brake regulators/differential-band",
    "air brake, hydraulic brake, retarder": "regulators/pump-brake regulators/fan-brake",
    # Balancing
    "rotor, unbalance, imbalance, out of balance, revolving masses, rotating masses, balance weight": "balancing",
    "static balance, single plane": "balancing/masses-in-one-plane",
    "dynamic balance, Dalby, couple polygon, two plane": "balancing/two-balance-planes balancing/three-unknown-angles",
    "reciprocating masses, partial balance, balance factor": "balancing/engine-single balancing/engine-locomotive",
    "firing order, inline, primary force, secondary force, rocking couple": "balancing/engine-in-line",
    "vee, V8, direct and reverse cranks": "balancing/engine-v-twin balancing/engine-radial",
    "hammer blow, swaying couple, tractive effort": "balancing/engine-locomotive",
    "bearing reaction, dynamic load": "balancing/loads-on-bearings",
    "counterbalance, bob weight, force balance": "balancing/four-bar-counterweights",
    "balance hole, balanced cam, drill to balance": "balancing/cam-balanced-by-a-hole",
    # Finding an input
    "goal seek, solve for, unknown, work backward, inverse problem": (
        "cams/find-the-base-circle linkages/find-crank-and-rod drives/find-the-lead"
    ),
    # Basics
    "resultant, polygon of forces, force polygon": "basics/vector-polygon linkages/forces-engine",
    "free body, free body diagram, static force analysis, statics, two force member, three force member, concurrence": (
        "linkages/forces-engine linkages/forces-two-loads linkages/forces-shaper"
    ),
    "D'Alembert, dynamic force analysis, inertia couple, equivalent offset force": ("linkages/inertia-forces"),
    "Zhukovsky, Joukowski, rigid lever, virtual power, virtual velocities": "linkages/virtual-work",
    "dynamically equivalent system, correction couple, inertia torque, crank pin effort, side thrust": (
        "linkages/engine-efforts"
    ),
    "superposition": "linkages/forces-two-loads",
    "friction circle, friction angle, friction axis": "linkages/forces-friction",
    "relative velocity": "basics/vector-triangle linkages/four-bar",
    "graphical calculus, velocity time, displacement time": "basics/differentiation basics/integration",
    "CAD, sketch, drafting, draughting": "blank",
}
