"""The words and signs of the notation, as tables. Most new notation is a row here."""


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau "
    "upsilon phi chi psi omega"
)
GREEK = {name: chr(ord("α") + index) for index, name in enumerate(_GREEK_NAMES.split())}
GREEK |= {name.capitalize(): letter.upper() for name, letter in GREEK.items() if name != "varsigma"}

LETTER_COMMANDS = (
    GREEK
    | {"up" + name: letter for name, letter in GREEK.items()}
    | {"var" + name: GREEK[name] for name in ("epsilon", "theta", "phi", "rho", "kappa", "Delta", "Phi", "Psi")}
    | {"ell": "ℓ", "hbar": "ħ", "infty": "∞", "partial": "∂", "AA": "Å", "ohm": "Ω", "micro": "μ", "textmu": "μ"}
    | {"Updelta": "Δ", "triangle": "Δ", "dd": "d", "celsius": "°C", "odot": "⊙", "perp": "⊥", "oplus": "⊕"}
)

# Characters that look alike and mean the same.
SAME_LETTER = str.maketrans("µΩ∆ϵϕϑϱℏÅK", "μΩΔεφθρħÅK")

FUNCTIONS = {name: name for name in word_set("sin cos tan cot sec csc sinh cosh tanh coth ln log exp abs min max")}
FUNCTIONS |= {prefix + name: "a" + name for prefix in ("a", "arc") for name in ("sin", "cos", "tan")}
FUNCTIONS |= {prefix + name: "a" + name for prefix in ("a", "ar", "arc") for name in ("sinh", "cosh", "tanh")}
FUNCTIONS |= {
    "lg": "lg",
    "cosec": "csc",
    "floor": "floor",
    "ceil": "ceil",
    "erf": "erf",
    "binomial": "binomial",
    "Ln": "ln",
    "Log": "log",
}

PROPORTIONALITY = "a proportionality is not checked"

# Each sign or command, as the kind and the text of its token.
SIGNS: dict[str, tuple[str, str]] = {}
for _kind, _text, _spellings in (
    ("operator", "+", "+"),
    ("operator", "-", "- − – ‐ ‑"),
    ("operator", "±", r"± +/- \pm"),
    ("operator", "∓", r"∓ \mp"),
    ("operator", "×", r"× * ∗ ✕ \times \ast"),
    ("operator", "·", r"· ⋅ ⸱ ∙ • \cdot \bullet \cdotp"),
    ("operator", "/", r"/ ∕ ⁄ \slash"),
    ("operator", "÷", r"÷ \div"),
    ("mark", "^", "^ **"),
    ("mark", "_", "_"),
    ("mark", "'", r"' ′ \prime"),
    ("mark", "!", "!"),
    ("mark", "|", r"| \vert \lvert \rvert \mid"),
    ("word", "%", r"% \% \percent"),
    ("word", "‰", "‰"),
    ("word", "∞", "∞"),
    ("word", "∂", "∂"),
    ("word", "°", r"° º ˚ \circ \degree \textdegree"),
    ("word", "°C", "℃"),
    ("word", "°F", "℉"),
    ("word", "¢", "¢"),
    ("currency", "$", r"$ \$ \textdollar"),
    ("currency", "€", r"€ \euro"),
    ("currency", "¥", "¥"),
    ("currency", "₹", "₹"),
    ("currency", "£", r"£ \pounds"),
    ("open", "(", "("),
    ("open", "[", r"[ \lbrack"),
    ("open", "{", r"\{ \lbrace"),
    ("close", ")", ")"),
    ("close", "]", r"] \rbrack"),
    ("close", "}", r"\} \rbrace"),
    ("relation", "=", r"= == := ≡ \equiv \coloneqq \triangleq"),
    ("relation", "≈", r"≈ ≃ ≅ ~= =~ ∼ \approx \simeq \cong \sim \approxeq \doteq"),
    ("relation", "<", r"< ≪ << \lt \ll"),
    ("relation", ">", r"> ≫ >> \gt \gg"),
    ("relation", "≤", r"≤ ⩽ <= \le \leq \leqslant \lesssim"),
    ("relation", "≥", r"≥ ⩾ >= \ge \geq \geqslant \gtrsim"),
    ("relation", "≟", "≟ ?= =?"),
    ("relation", "≠", r"≠ != \ne \neq"),
    ("break", "⇒", r"⇒ ⟹ => ==> ⇔ <=> ∴ \Rightarrow \Longrightarrow \implies \therefore \Leftrightarrow \iff"),
    ("break", "⇒", r"\Longleftrightarrow"),
    ("break", "→", r"→ -> --> \rightarrow \to \longrightarrow ⟶"),
    ("break", ",", ","),
    ("break", ";", r"; ? “ ” — -- --- \blacktriangleleft \checkmark \square \blacksquare \qed ✓ ◀ \leftarrow ←"),
    ("break", "↑", r"↑ ↓ ↻ ↺ \uparrow \downarrow \circlearrowright \circlearrowleft \curvearrowright \curvearrowleft"),
    ("break", ".", "."),
    ("break", ":", ":"),
    ("gap", " ", r"\quad \qquad \hfill"),
    ("gap", "\n", r"\\ \newline \cr"),
    ("command", "frac", r"\frac \dfrac \tfrac \cfrac \nicefrac \sfrac"),
    ("command", "root", r"√ \sqrt \surd"),
    ("command", "cube root", "∛"),
    ("command", "binomial", r"\binom \dbinom \tbinom"),
    ("command", "integral", r"∫ \int"),
    ("command", "sum", r"∑ \sum"),
    ("accent", "\u0302", r"\hat \widehat"),
    ("accent", "\u0304", r"\bar \overline"),
    ("accent", "\u0303", r"\tilde \widetilde"),
    ("accent", "\u0307", r"\dot"),
    ("accent", "\u0308", r"\ddot"),
    ("unread", "vectors are not checked", r"\vec \overrightarrow \nabla \oint ∇ ∮ ⃗ \| \langle \rangle"),
    ("unread", "chemical reactions are not checked", r"\ce \rightleftharpoons \xrightarrow ⇌ \leftrightharpoons"),
    ("unread", "complex numbers in polar form are not checked", r"\angle ∠ \phase"),
    ("unread", "limits are not checked", r"\lim"),
    ("unread", PROPORTIONALITY, r"\propto ∝"),
    ("unread", "a series written with dots is not checked", r"\ldots \cdots \dots … ..."),
):
    SIGNS |= dict.fromkeys(_spellings.split(), (_kind, _text))

VULGAR_FRACTIONS = {"½": "12", "⅓": "13", "⅔": "23", "¼": "14", "¾": "34", "⅕": "15", "⅛": "18", "⅜": "38", "⅝": "58"}
SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵐᵃᵇˣ", "0123456789+-nmabx", strict=True))
SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉ₐₑₒₓᵢᵣₘₙₚₛₜ", "0123456789aeoxirmnpst", strict=True))

# Commands whose argument is set upright, as words and units are.
UPRIGHT_COMMANDS = word_set("text textrm mathrm mbox textnormal textup operatorname textbf textsf hbox rm")
# Commands that change only the look of what follows.
STYLE_COMMANDS = word_set(
    """boxed fbox framebox cancel bcancel xcancel mathbf mathit mathsf mathcal mathbb boldsymbol bm textit emph
    displaystyle textstyle scriptstyle limits nolimits nonumber notag ensuremath underline big Big bigg Bigg bigl
    bigr Bigl Bigr biggl biggr Biggl Biggr middle hline mathstrut strut bf it small normalsize large Large
    centering noindent mathnormal mathop mathord allowbreak protect"""
)
# Commands that are dropped along with their first argument.
DROPPED_COMMANDS = word_set(
    """label tag color textcolor colorbox hspace vspace phantom hphantom vphantom eqref ref cancelto overset underset
    stackrel"""
)
SPACES = frozenset({r"\,", r"\;", r"\:", r"\ ", r"\>", "\\\n", r"\thinspace", r"\enspace", r"\space", r"\medspace"})
MATRIX_ENVIRONMENTS = word_set("matrix pmatrix bmatrix vmatrix Vmatrix Bmatrix smallmatrix cases dcases")

WORD_OPERATORS = {
    "plus": "+",
    "minus": "-",
    "times": "×",
    "x": "×",
    "X": "×",
    "multiplied by": "×",
    "divided by": "÷",
    "equals": "=",
}

# Words that are never a symbol, a unit or a label, so that a formula ends at them.
CONNECTIVES = word_set(
    """about above after again all also although an and any approximately are around as assume assuming at be because
    become becomes been before being below between both but by calculate can comes could did do does each either
    else equal equals every finally find first for from get gets give given gives giving got had has have he hence
    her here him his how however ie if implies into is it its just leaves left let lets like make makes making may
    means more must my need needs next no not note now obtain of off on only onto or our out over said say says
    she should since so solve solving substitute substituting such take takes than that the their them then there
    therefore these they this those thus to too until up upon use used using very was we were what when where
    whereas which while who will with within would yield yielding yields you your"""
)
