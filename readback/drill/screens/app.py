"""Puts each drill to the trainee, keeps its mark, and shows the feedback."""

from pathlib import Path
from typing import ClassVar

from readback.console.app import ReadbackApp
from readback.drill.booth import Booth
from readback.drill.course import Course
from readback.drill.drills import Catching, Drill, Passing
from readback.drill.records import tally
from readback.drill.review import review_catch, review_passing
from readback.drill.screens.catching import CatchingScreen
from readback.drill.screens.choosing import ChoosingScreen
from readback.drill.screens.feedback import FeedbackScreen
from readback.drill.screens.home import HomeScreen
from readback.drill.screens.passing import PassingScreen
from readback.drill.screens.verdict import RulingScreen, VerdictPage
from readback.errors import ReadbackError


class DrillApp(ReadbackApp):
    CSS: ClassVar[str] = Path(__file__).with_name("drill.tcss").read_text("utf-8")

    def __init__(self, course: Course, booth: Booth, *, from_home: bool = False) -> None:
        super().__init__()
        self.course, self.booth, self._from_home = course, booth, from_home
        self.failure: ReadbackError | None = None

    def on_mount(self) -> None:
        self.run_worker(self._run_course())

    async def _run_course(self) -> None:
        try:
            if not self._from_home:
                await self._run_drills()
            while self._from_home and not self.course.is_over:
                if not (order := await self.push_screen_wait(HomeScreen(self.booth, self.course))):
                    break
                self.course.order = order
                await self._run_drills()
        except ReadbackError as error:
            self.failure = error
        self.exit()

    async def _run_drills(self) -> None:
        while not self.course.is_over:
            feedback = await self._attempt(self.course.next_drill())
            self.booth.clear()
            if not feedback:
                return
            goes_on = await self.push_screen_wait(feedback)
            self.booth.clear()
            if not goes_on:
                return

    async def _attempt(self, drill: Drill) -> VerdictPage | None:
        """The mark is kept before the feedback shows, so quitting there loses nothing."""
        booth, course = self.booth, self.course
        number = len(course.attempts) + 1
        heading = self._heading(drill, number)
        if isinstance(drill, Passing):
            if not (passed := await self.push_screen_wait(PassingScreen(booth, heading, drill))):
                return None
            review = review_passing(drill, passed.mark, passed.conversation)
        elif isinstance(drill, Catching):
            if not (mark := await self.push_screen_wait(CatchingScreen(booth, heading, drill))):
                return None
            review = review_catch(drill, mark)
        else:
            if not (mark := await self.push_screen_wait(ChoosingScreen(booth, heading, drill))):
                return None
            course.finish(drill, mark)
            return RulingScreen(booth, self._heading(drill, number), course, drill, mark)
        course.finish(drill, review.mark)
        return FeedbackScreen(booth, self._heading(drill, number), course, review)

    def _heading(self, drill: Drill, number: int) -> tuple[str, str]:
        course = self.course
        which = course.test.title if course.test else f"level {drill.level.number}"
        seed = "" if course.test else f" · seed {drill.seed}"
        right, counted = tally(course.attempts)
        score = [f"{right} of {counted} right"] if counted else []
        place = [f"{number}/{course.count}"] if course.count else []
        return f"{drill.kind.heading} · {which}{seed}", " · ".join(score + place)
