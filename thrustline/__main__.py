from thrustline.cli import app

app(prog_name="thrustline")
