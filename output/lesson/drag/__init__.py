"""The figure of a lesson in which a student drags the pole, the start and the loads."""
