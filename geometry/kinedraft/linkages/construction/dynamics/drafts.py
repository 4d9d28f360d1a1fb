"""The draft of each of these constructions."""

from collections.abc import Mapping

from kinedraft.linkages.construction.draft import LinkageDraft
from kinedraft.linkages.construction.dynamics.engine_draft import EngineDraft
from kinedraft.linkages.construction.dynamics.inertia_draft import InertiaDraft
from kinedraft.linkages.construction.dynamics.lever_draft import LeverDraft
from kinedraft.linkages.design.options import Construction

DRAFTS: Mapping[Construction, type[LinkageDraft]] = {
    Construction.INERTIA: InertiaDraft,
    Construction.VIRTUAL_WORK: LeverDraft,
    Construction.EFFORTS: EngineDraft,
}
