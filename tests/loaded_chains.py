"""Random linkages with random loads, for the construction of their forces."""

import numpy as np

from chains import random_chain

SORTS = ("one load", "several loads", "superposed", "masses", "friction")


def loaded(family, seed, sort):
    design = random_chain(family, seed)
    random = np.random.default_rng([seed, SORTS.index(sort)])
    links = list(design.links)

    def load(link):
        if random.random() < 0.25:
            return {"link": link, "torque": random.uniform(-30, 30)}
        return {"link": link, "at": random.uniform(-60, 60, 2).tolist(), "force": random.uniform(-500, 500, 2).tolist()}

    count = {"one load": 1, "superposed": 2}.get(sort, int(random.integers(1, 5)))
    forces = [load(str(link)) for link in random.permutation(links * 2)[:count]]
    if design.slides and design.slides[0].point not in design.ground and sort != "one load" and random.random() < 0.5:
        forces.append({"point": design.slides[0].point, "force": random.uniform(-500, 500, 2).tolist()})
    changes = {("construction",): "forces", ("forces",): forces}
    if sort == "superposed":
        changes["several_loads",] = "superposed"
    if sort == "masses":
        changes["gravity",] = 9.81
        for link in links:
            changes["links", link, "mass"] = random.uniform(0.5, 5)
            changes["links", link, "center"] = random.uniform(-40, 40, 2).tolist()
            changes["links", link, "inertia"] = random.uniform(0, 0.02)
        changes |= {("slides", number, "mass"): random.uniform(0.5, 2) for number in range(len(design.slides))}
    if sort == "friction":
        changes |= {("pin_friction",): random.uniform(0.02, 0.2), ("pin_diameter",): 12}
        friction = random.uniform(0.02, 0.15)
        changes |= {("slides", number, "friction"): friction for number in range(len(design.slides))}
    return design.changed(changes)
