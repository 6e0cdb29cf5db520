"""Formulas as people type and paste them, through the whole program."""

from program import ProgramTest

AT_0_7 = {
    "2x": 1.4,
    "2pi^2 sin(pi x)": 15.96935537648,
    "2π²·sin πx": 15.96935537648,
    "x(1−x)": 0.21,
    "(x+1)(x-2)": -2.21,
    "-x^2": -0.49,
    "2^3^2": 512.0,
    "x**-2": 2.040816326531,
    "x.^2.*exp(-x)": 0.2433267988578,
    "1/2 x^2": 0.245,
    "e^-x": 0.4965853037914,
    "2e^x": 4.027505414941,
    "2e-3x": 0.0014,
    ".5x": 0.35,
    "0,5x": 0.35,
    "max(0,5)": 5.0,
    "sin(0,5x)": 0.3428978074555,
    "sin x cos x": 0.4927248649942,
    "sin^2 x": 0.4150164285499,
    "ln x^2": -0.7133498878775,
    "log(x)": -0.3566749439387,
    "lg x": -0.1549019599857,
    "tg x + sh x + arctg x": 2.211598046692,
    "Sin[Pi x]": 0.8090169943749,
    "|x - 1|": 0.3,
    "√(1+x)": 1.303840481041,
    "х^2": 0.49,
    "（1＋x）^2": 2.89,
    r"\frac{\pi^2}{16}\cos\left(\frac{\pi x}{4}\right)": 0.5259513199159,
    "if(x < 1/2, 1, 3)": 3.0,
    "(x >= 0.5)*(x <= 0.9)": 1.0,
    "erf(x) + sign(x - 1)": -0.3221988061626,
    "besselj(0, x)": 0.8812008886074,
}


class Formulas(ProgramTest):
    def test_values(self) -> None:
        for formula, want in AT_0_7.items():
            with self.subTest(formula):
                text = f"p = 1\nq = 0\nf = 1\nexact = {formula}\n"
                text += "from = 0.5\nto = 1\nleft = y = 0\nright = y = 0\n"
                point = self.results(text, "--at", "0.7")[0]["points"][0]
                self.assert_near(point["exact"], want, 1e-10, formula)
