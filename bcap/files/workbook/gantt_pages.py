"""How the berth chart is cut into printed pages, and which cells each bar covers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from math import ceil

from bcap.model.plan import Visit
from bcap.model.terminal import Berth
from bcap.model.timing import hours

DAY = timedelta(days=1)
MOST_BERTHS, MOST_DAYS, MOST_COLUMNS = 20, 10, 480


@dataclass(frozen=True)
class Page:
    """Whole days from midnight, for some or all of the berths."""

    begin: datetime
    days: int
    berths: Sequence[Berth]

    @property
    def end(self) -> datetime:
        return self.begin + self.days * DAY

    @property
    def columns_a_day(self) -> int:
        return next(count for count in (288, 144, 96, 48) if count * self.days <= MOST_COLUMNS)

    @property
    def columns(self) -> int:
        return self.days * self.columns_a_day

    def cells(self, begin: datetime, end: datetime) -> range:
        """The columns, from 0, that a period covers on this page."""
        first, last = (round((at - self.begin) / DAY * self.columns_a_day) for at in (begin, end))
        if end <= self.begin or begin >= self.end:
            return range(0)
        first = min(max(first, 0), self.columns - 1)
        return range(first, max(first + 1, min(last, self.columns)))


def pages(quay: Sequence[Berth], visits: Sequence[Visit]) -> Iterator[Page]:
    """Pages of equal length on which a short stay has room for its label. None is empty."""
    if not visits:
        return
    begin = datetime.combine(min(visit.berthing for visit in visits).date(), time())
    days = ceil((max(visit.departure for visit in visits) - begin) / DAY)
    per_page = ceil(len(quay) / ceil(len(quay) / MOST_BERTHS))
    stays = sorted(hours(visit.berthing, visit.departure) for visit in visits)
    short_stay = stays[len(stays) // 5]
    # Low rows hold fewer lines of a label, so their bars must be longer.
    bars_across = 30 if per_page <= 10 else 9
    longest = min(max(round(bars_across * short_stay / 24), 1), MOST_DAYS)
    length = ceil(days / ceil(days / longest))
    for day in range(0, days, length):
        for low in range(0, len(quay), per_page):
            page = Page(begin + day * DAY, length, quay[low : low + per_page])
            shown, end = {berth.name for berth in page.berths}, page.end
            if any(
                v.berthing < end and page.begin < v.departure and v.berth in shown for v in visits
            ):
                yield page
