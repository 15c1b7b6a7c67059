//! The keywords of `qbasic` for games, which have the names and forms that QB64 gave them.

use crate::Keyword;
use crate::builtin::Builtin::PcFunction as Function;
use crate::builtin::PcFunction::Game as F;
use crate::builtin::PcStatement::Game as S;
use crate::builtin::{GameFunction::*, GameStatement::*};

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::pattern(S(Limit), "_LIMIT rate")
        .about("Waits as long as it must for the loop that it is in to go round at most `rate` times a second. In the \
            page it keeps in step with the display.")
        .example("FOR frame = 1 TO 3\n  PRINT frame;\n  _LIMIT 60\nNEXT", " 1  2  3 "),
    Keyword::pattern(S(Delay), "_DELAY seconds")
        .about("Waits for some seconds, or a fraction of one. Unlike SLEEP, it is not ended by a key.")
        .example("PRINT \"Ready\": _DELAY .25: PRINT \"Go\"", "Ready\nGo\n"),
    Keyword::pattern(S(Display), "_DISPLAY")
        .about("Shows the screen as it is now, and hides further drawing until the next _DISPLAY, so that a game does \
            not flicker. INPUT, a pause and the end of the run show the drawing again.")
        .example("SCREEN 13\nFOR x = 0 TO 99\n  CLS: CIRCLE (x, 99), 9\n  _DISPLAY: _LIMIT 60\nNEXT\nPRINT \"Done\"", "Done\n"),
    Keyword::pattern(S(Title), "_TITLE text$")
        .about("Names the program under the screen, or in a terminal's title bar.")
        .example("_TITLE \"Moon lander\": PRINT \"Fuel: 100\"", "Fuel: 100\n"),

    Keyword::pc(F(KeyDown), "_KEYDOWN(code)")
        .about("-1 while a key is held, and otherwise 0. The code is that of its character, so 97 is `a` and 65 is `A`. \
            Up, left, right and down are 18432, 19200, 19712 and 20480, and the left Shift and Ctrl are 100304 and 100306.")
        .example("DO: _LIMIT 60: LOOP UNTIL _KEYDOWN(32)\nPRINT \"Jump\"", "Jump\n")
        .typing(" "),
    Keyword::pc(F(KeyHit), "_KEYHIT")
        .about("The code of the next key that has gone down, its negative if the key has gone up, or 0 without waiting. \
            The codes are those of _KEYDOWN.")
        .example("DO: _LIMIT 60: code& = _KEYHIT: LOOP UNTIL code& > 0\nPRINT code&", " 113 \n")
        .typing("q"),
    Keyword::pc(F(MouseInput), "_MOUSEINPUT")
        .about("Reads the mouse's next move or click and gives -1, or gives 0 if there is none. The other functions of \
            the mouse tell only what this has read. A finger counts as the left button.")
        .example("DO WHILE _MOUSEINPUT: LOOP\nPRINT _MOUSEBUTTON(1)", " 0 \n"),
    Keyword::pc(F(MouseX), "_MOUSEX")
        .about("How far the mouse is from the left, in pixels. In a text mode it is the column.")
        .example("SCREEN 12\nDO WHILE _MOUSEINPUT: LOOP\nPRINT _MOUSEX", " 0 \n"),
    Keyword::pc(F(MouseY), "_MOUSEY")
        .about("How far the mouse is from the top, in pixels. In a text mode it is the row.")
        .example("DO WHILE _MOUSEINPUT: LOOP\nPRINT _MOUSEY", " 1 \n"),
    Keyword::pc(F(MouseButton), "_MOUSEBUTTON(button)")
        .about("-1 while a button is down, and otherwise 0. 1 is the left button or a finger, 2 the right and 3 the middle.")
        .example("DO WHILE _MOUSEINPUT: LOOP\nIF _MOUSEBUTTON(1) THEN PRINT \"Fire\" ELSE PRINT \"Hold\"", "Hold\n"),

    Keyword::pc(F(NewImage), "_NEWIMAGE(width, height, mode)")
        .or(&[("_NEWIMAGE(width, height)", Function(F(NewImage)))])
        .about("Makes an image, and gives its handle for SCREEN or _PUTIMAGE. `mode` is 32 for full colour, 256 for a \
            palette, or the number of a screen mode, and is the screen's own if it is left out.")
        .example("SCREEN _NEWIMAGE(800, 600, 32)\nPRINT _WIDTH; _HEIGHT", " 800  600 \n"),
    Keyword::pc(F(LoadImage), "_LOADIMAGE(file$)")
        .or(&[("_LOADIMAGE(file$, mode)", Function(F(LoadImage)))])
        .about("Reads a PNG or JPEG file, and gives its handle. If it cannot, it says why and gives -1. The picture is \
            kept in full colour, whether `mode` is 32 or 256.")
        .example("ship& = _LOADIMAGE(\"ship.png\")\nIF ship& = -1 THEN PRINT \"No ship\" ELSE _PUTIMAGE (0, 0), ship&", "No ship\n"),
    Keyword::pattern(
        S(PutImage),
        "_PUTIMAGE [[STEP] (x1, y1)[-[STEP] (x2, y2)]][, [source][, [destination][, [STEP] (x3, y3)[-[STEP] (x4, y4)]]]]",
    )
        .about("Copies one image to another, blended by its alpha. The first corners are where it goes: one keeps its \
            size, two stretch or mirror it, and none fills the destination. The last corners choose part of the source. A \
            handle that is left out is the screen.")
        .example(
            "SCREEN 13: PSET (0, 0), 9\ndot& = _NEWIMAGE(1, 1, 13): _PUTIMAGE , 0, dot&, (0, 0)-(0, 0)\n\
            _PUTIMAGE (50, 50)-(69, 69), dot&: PRINT POINT(60, 60)",
            " 9 \n",
        ),
    Keyword::pc(F(Width), "_WIDTH")
        .or(&[("_WIDTH(image)", Function(F(Width)))])
        .about("The width of the screen or of an image, in pixels. In a text mode it is in columns.")
        .example("SCREEN 13: PRINT _WIDTH", " 320 \n"),
    Keyword::pc(F(Height), "_HEIGHT")
        .or(&[("_HEIGHT(image)", Function(F(Height)))])
        .about("The height of the screen or of an image, in pixels. In a text mode it is in rows.")
        .example("PRINT _HEIGHT; _HEIGHT(_NEWIMAGE(16, 9, 32))", " 25  9 \n"),
    Keyword::pc(F(Colour), "_RGB32(red, green, blue)")
        .or(&[
            ("_RGB32(red, green, blue, alpha)", Function(F(Colour))),
            ("_RGB32(grey)", Function(F(Colour))),
            ("_RGB32(grey, alpha)", Function(F(Colour))),
        ])
        .about("A colour for a screen in full colour, from levels of 0 to 255. It is a LONG with a sign, so an opaque \
            colour is negative.")
        .example("PRINT HEX$(_RGB32(255, 128, 0)); _RGB32(255, 0, 0)", "FFFF8000-65536 \n"),
    Keyword::pc(F(Colour), "_RGBA32(red, green, blue, alpha)")
        .about("A colour through which others show. An `alpha` of 0 is invisible, and 255 is opaque.")
        .example("SCREEN _NEWIMAGE(320, 200, 32): CLS\nPSET (9, 99), _RGBA32(255, 0, 0, 128): PRINT HEX$(POINT(9, 99))", "FF800000\n"),
    Keyword::pattern(S(PrintString), "_PRINTSTRING (x, y), text$[, destination]")
        .about("Draws text with its top left corner at a pixel, or in a text mode at a column and a row, without moving \
            the cursor. In full colour, `COLOR , _RGBA32(0, 0, 0, 0)` takes away its background.")
        .example("_PRINTSTRING (10, 5), \"Hi\": PRINT CHR$(SCREEN(5, 11))", "i\n"),
];
