//! The keywords of `gwbasic` for the keyboard, text, graphics and sound.

use crate::builtin::Builtin::{PcFunction as Function, PcStatement as Statement};
use crate::builtin::{Event, PcFunction as F, PcStatement as S};
use crate::{InputForm, Keyword, Role, Verb};

#[rustfmt::skip]
pub(crate) const KEYWORDS: &[Keyword] = &[
    Keyword::pattern(S::Cls, "CLS [part]")
        .about("Clears the screen to the background colour. `part` is 1 for the graphics viewport, or 2 for the rows \
            that scroll.")
        .example("10 PRINT \"OLD\": CLS: PRINT CSRLIN", "OLD\n 1 \n"),
    Keyword::pattern(S::Color, "COLOR [foreground][, [background][, [border]]]")
        .about("Sets the colours of text, from 0 to 15, where adding 16 makes it blink. In SCREEN 1 the two numbers \
            are the background and the palette.")
        .example("10 COLOR 14, 1: PRINT \"GOLD ON BLUE\"", "GOLD ON BLUE\n"),
    Keyword::pc(F::CursorRow, "CSRLIN")
        .about("The cursor's row, counted from 1.")
        .example("10 LOCATE 12: PRINT CSRLIN", " 12 \n"),
    Keyword::pc(F::PollKey, "INKEY$")
        .about("The next key that has been pressed, or \"\" without waiting. A key with no character gives CHR$(0) and \
            a second byte: 72, 75, 77 and 80 for up, left, right and down, and 59 to 68 for F1 to F10 once KEY \
            has emptied their texts.")
        .example("10 K$ = INKEY$: IF K$ = \"\" THEN 10\n20 PRINT \"GOT \"; K$", "GOT Q\n")
        .typing("Q"),
    Keyword::statement(Verb::Input(InputForm::Fields), "INPUT [;] [\"prompt\";] variable, ...")
        .about("Reads one line, with commas between its values, until they fit. A comma after the prompt leaves out \
            the `?`, and a `;` before it stays on the row. `INPUT #file, variable` reads a file.")
        .example("10 INPUT \"SIZE\"; W, H\n20 PRINT W * H", "SIZE?  2000 \n")
        .typing("80, 25"),
    Keyword::pc(F::ReadCharacters, "INPUT$(count)")
        .or(&[("INPUT$(count, #file)", Function(F::ReadCharacters))])
        .about("Waits for 1 to 255 keys without showing them, or reads as many bytes of a file.")
        .example("10 PRINT \"YOU TYPED \"; INPUT$(2)", "YOU TYPED OK\n")
        .typing("OK"),
    Keyword::pattern(S::KeyRow, "KEY {ON|OFF|LIST}")
        .or(&[("KEY(n) {ON|OFF|STOP}", Statement(S::SwitchEvent(Event::Key))), ("KEY n, text$", Statement(S::DefineKey))])
        .about("Shows, hides or lists the texts of the function keys, switches a key's trap, or sets the text that \
            F1 to F10 type. Keys 15 to 20 are for traps, and their text is a byte of shift flags and a scan code.")
        .example("10 KEY OFF: KEY 1, \"HELP\" + CHR$(13): PRINT \"PRESS F1\"", "PRESS F1\n"),
    Keyword::new("LINE INPUT", Role::Statement(Verb::Input(InputForm::Line)), "LINE INPUT [;] [\"prompt\";] variable$")
        .about("Reads a whole line, commas and all, and adds no `?`. `LINE INPUT #file, variable$` reads a file.")
        .example("10 LINE INPUT T$: PRINT LEN(T$)", " 9 \n")
        .typing("YES, WELL"),
    Keyword::pattern(S::Locate, "LOCATE [row][, [column][, [cursor][, [top][, [bottom]]]]]")
        .about("Moves the cursor, counting from 1. `cursor` is 1 to show it, and `top` and `bottom` are its shape.")
        .example("10 LOCATE 5, 30: PRINT POS(0)", " 30 \n"),
    Keyword::pattern(S::OnEvent(Event::Key), "ON KEY(n) GOSUB line").named("ON KEY")
        .about("Calls a subroutine between statements when a key is pressed, once `KEY(n) ON` has run. 1 to 10 are the \
            function keys, 11 to 14 up, left, right and down, and 15 to 20 those that KEY defines. STOP holds a call back.")
        .example("10 KEY 15, CHR$(0) + CHR$(16): ON KEY(15) GOSUB 30: KEY(15) ON\n20 GOTO 20\n30 PRINT \"QUIT\": END", "QUIT\n")
        .typing("q"),
    Keyword::new("OFF", Role::Clause, "KEY OFF")
        .about("Hides the row of function keys, or after the name of an event switches its trap off.")
        .example("10 KEY OFF: TIMER OFF: LOCATE 25: PRINT CSRLIN;", " 25 "),
    Keyword::pattern(S::PageCopy, "PCOPY from, to")
        .about("Copies one page of the screen over another.")
        .example("10 PRINT \"A\": PCOPY 0, 1: SCREEN , , 1, 1: PRINT SCREEN(1, 1)", "A\n 65 \n"),
    Keyword::pc(F::CursorColumn, "POS(x)")
        .or(&[("POS(x$)", Function(F::CursorColumn))])
        .about("The cursor's column, counted from 1. The argument is ignored.")
        .example("10 PRINT \"ABC\"; POS(0)", "ABC 4 \n"),
    Keyword::statement(Verb::Print, "PRINT [#file,] value; value, ...")
        .about("Shows numbers and strings, or writes them to a file. A comma moves to the next zone of 14 columns, and \
            `;` or nothing adds nothing. Either mark at the end stays on the same line.")
        .example("10 PRINT \"DISKS\", 2; \"LEFT\"", "DISKS          2 LEFT\n"),
    Keyword::pattern(S::Screen, "SCREEN [mode][, [burst][, [active][, visible]]]")
        .or(&[("SCREEN(row, column)", Function(F::ScreenCell)), ("SCREEN(row, column, colours)", Function(F::ScreenCell))])
        .about("Chooses text (0), 320 by 200 in 4 colours (1) or 16 (7), 640 by 200 in 2 (2) or 16 (8), or 640 by 350 \
            (9), and the pages to write and to show. The function gives a character's code, or its colours.")
        .example("10 SCREEN 1: PRINT \"Z\": PRINT SCREEN(1, 1)", "Z\n 90 \n"),
    Keyword::new("SPC", Role::Spacing(Function(F::Spc)), "SPC(count)")
        .about("In PRINT, shows some blanks.")
        .example("10 PRINT \"[\"; SPC(2); \"]\"", "[  ]\n"),
    Keyword::new("TAB", Role::Spacing(Function(F::Tab)), "TAB(column)")
        .about("In PRINT, adds blanks up to a column, on a new line if the cursor is past it.")
        .example("10 PRINT \"FILE\"; TAB(10); \"SIZE\"", "FILE     SIZE\n"),
    Keyword::new("USING", Role::Clause, "PRINT USING format$; value; ...")
        .about("Fits values into a format, which is used again if need be. `#` is a digit; `.` `,` `+` `-` `$$` `**` \
            and `^^^^` shape a number, and `%` marks one too wide. `!` is one character, `&` a whole string and \
            `\\  \\` as many as it is wide. `_` prints the next character as it is.")
        .example("10 PRINT USING \"\\  \\ **$#,###.##-\"; \"BALANCE\"; -950.5", "BALA ****$950.50-\n"),
    Keyword::pattern(S::ViewPrint, "VIEW PRINT [top TO bottom]").named("VIEW PRINT")
        .about("Keeps printing and scrolling within some rows, or lets them use the whole screen again.")
        .example("10 VIEW PRINT 10 TO 15: PRINT CSRLIN", " 10 \n"),
    Keyword::pattern(S::Width, "WIDTH [columns][, [rows]]")
        .or(&[
            ("WIDTH #file, columns", Statement(S::FileWidth)),
            ("WIDTH device$, columns", Statement(S::DeviceWidth)),
            ("WIDTH LPRINT columns", Statement(S::PrinterWidth)),
        ])
        .about("Gives the screen 40 or 80 columns, or sets where a file's or the printer's lines wrap. 255 means never.")
        .example("10 WIDTH 40: PRINT \"WIDE\", \"LETTERS\", \"WRAP\"", "WIDE          LETTERS\nWRAP\n"),
    Keyword::statement(Verb::Write, "WRITE [#file,] value, ...")
        .about("Prints values with commas between them and strings in quotes, so that INPUT can read them back.")
        .example("10 WRITE \"BOLT\", 12, -.5", "\"BOLT\",12,-.5\n"),

    Keyword::pattern(S::Circle, "CIRCLE [STEP] (x, y), radius[, [colour][, [start][, [end][, aspect]]]]")
        .about("Draws a circle, an ellipse, or an arc between two angles in radians. A negative angle is also joined \
            to the centre. `aspect` is the height over the width.")
        .example("10 SCREEN 1: CIRCLE (160, 100), 50, 2: PRINT POINT(210, 100)", " 2 \n"),
    Keyword::pattern(S::Draw, "DRAW commands$")
        .about("Moves a pen. U, D, L, R, E, F, G and H go a distance in eight directions, and M to a point. B before a \
            move lifts the pen, and N comes back. C sets the colour, S the scale, A and TA turn, P paints, X runs \
            another string, and `=name;` reads a variable.")
        .example("10 SCREEN 1: DRAW \"BM100,100 C1 R20 D20 L20 U20\": PRINT POINT(120, 110)", " 1 \n"),
    Keyword::pattern(S::GetImage, "GET [STEP] (x1, y1)-[STEP] (x2, y2), image")
        .or(&[("GET [#]file[, record]", Statement(S::GetRecord))])
        .about("Copies a rectangle of the screen into an array, for PUT. Or reads a record of a random file into its \
            fields, the next one unless a number is given.")
        .example("10 SCREEN 1: DIM A%(20): GET (0, 0)-(7, 3), A%: PRINT A%(0); A%(1)", " 16  4 \n"),
    Keyword::pattern(S::Line, "LINE [[STEP] (x1, y1)]-[STEP] (x2, y2)[, [colour][, [{B|BF}][, style]]]")
        .about("Draws a line, from the last point if only one is given. B draws a box and BF fills it. The 16 bits of \
            `style` make it dashed.")
        .example("10 SCREEN 1: LINE (10, 10)-(50, 30), 2, BF: PRINT POINT(30, 20)", " 2 \n"),
    Keyword::pattern(S::Paint, "PAINT [STEP] (x, y)[, [colour][, border]]")
        .or(&[("PAINT [STEP] (x, y), tile$[, [border][, background$]]", Statement(S::PaintTiles))])
        .about("Fills outwards from a point as far as the border's colour, with a colour or with a pattern of bytes.")
        .example("10 SCREEN 1: CIRCLE (99, 99), 30, 3: PAINT (99, 99), 1, 3\n20 PRINT POINT(110, 99); POINT(150, 99)", " 1  0 \n"),
    Keyword::pattern(S::Palette, "PALETTE [colour, hue]")
        .or(&[("PALETTE USING element", Statement(S::PaletteUsing))])
        .about("Changes how a colour is shown, everywhere at once, or restores them all. USING takes the hues from an \
            integer array.")
        .example("10 SCREEN 9: PALETTE 15, 52: PRINT \"ORANGE\"", "ORANGE\n"),
    Keyword::pc(F::MapPoint, "PMAP(coordinate, way)")
        .about("Turns an x (0) or a y (1) of WINDOW into pixels, or back (2 and 3).")
        .example("10 SCREEN 1: WINDOW (0, 0)-(1, 1): PRINT PMAP(1, 0); PMAP(0, 1)", " 319  199 \n"),
    Keyword::pc(F::Point, "POINT(x, y)")
        .or(&[("POINT(which)", Function(F::PointPlace))])
        .about("A pixel's colour, or -1 off the screen. With one number it gives the last point's x (0) or y (1) in \
            pixels, or as WINDOW counts them (2 and 3).")
        .example("10 SCREEN 2: PSET (7, 9): PRINT POINT(7, 9); POINT(1)", " 1  9 \n"),
    Keyword::pattern(S::Preset, "PRESET [STEP] (x, y)[, colour]")
        .about("Sets a pixel, to the background colour unless another is given.")
        .example("10 SCREEN 1: PSET (5, 50): PRESET (5, 50): PRINT POINT(5, 50)", " 0 \n"),
    Keyword::pattern(S::Pset, "PSET [STEP] (x, y)[, colour]")
        .about("Sets a pixel. The origin is at the top left.")
        .example("10 SCREEN 7: PSET (5, 50), 12: PRINT POINT(5, 50)", " 12 \n"),
    Keyword::pattern(S::PutImage, "PUT [STEP] (x, y), image[, {PSET|PRESET|AND|OR|XOR}]")
        .or(&[("PUT [#]file[, record]", Statement(S::PutRecord))])
        .about("Draws what GET took. It uses XOR unless told otherwise, so a second PUT erases it. Or writes the fields \
            of a random file as a record.")
        .example("10 SCREEN 1: DIM A%(9): PSET (0, 50), 2: GET (0, 50)-(3, 53), A%\n20 PUT (90, 90), A%: PRINT POINT(90, 90)", " 2 \n"),
    Keyword::pattern(S::View, "VIEW [[SCREEN] (x1, y1)-(x2, y2)[, [fill][, border]]]")
        .about("Keeps drawing within a rectangle, from whose corner points then count unless SCREEN is given.")
        .example("10 SCREEN 1: VIEW (100, 50)-(200, 150): PSET (0, 0): VIEW: PRINT POINT(100, 50)", " 3 \n"),
    Keyword::pattern(S::Window, "WINDOW [[SCREEN] (x1, y1)-(x2, y2)]")
        .about("Gives the viewport coordinates of your own, in which y rises unless SCREEN is given.")
        .example("10 SCREEN 1: WINDOW (-1, -1)-(1, 1): PSET (1, -1): PRINT POINT(0); POINT(1)", " 319  199 \n"),

    Keyword::pattern(S::Beep, "BEEP [{ON|OFF}]")
        .about("Sounds the speaker for a quarter of a second, as printing CHR$(7) does.")
        .example("10 BEEP: PRINT \"AWAKE?\"", "AWAKE?\n"),
    Keyword::pattern(S::OnEvent(Event::Music), "ON PLAY(notes) GOSUB line").named("ON PLAY")
        .about("Calls a subroutine when fewer than 1 to 32 notes are left in the background, once PLAY ON has run.")
        .example("10 ON PLAY(1) GOSUB 30: PLAY ON: PLAY \"MB T255 L64 CDE\"\n20 GOTO 20\n30 PRINT \"ENCORE\": END", "ENCORE\n"),
    Keyword::pattern(S::Play, "PLAY music$")
        .or(&[("PLAY {ON|OFF|STOP}", Statement(S::SwitchEvent(Event::Music))), ("PLAY(x)", Function(F::QueuedNotes))])
        .about("Plays the notes A to G, with `#` or `-`, a length and dots. O, `<` and `>` set the octave, L the \
            length and T the tempo. P rests, N takes a note's number, ML, MN and MS join or part the notes, and after \
            MB the program goes on while they play. The function counts the notes that are waiting.")
        .example("10 PLAY \"T255 O3 L32 C E G > C\": PRINT PLAY(0)", " 0 \n"),
    Keyword::pattern(S::Sound, "SOUND hertz, ticks")
        .about("Starts a tone of 37 to 32767 hertz, once the one before it has ended. A second is 18.2 ticks, and 0 \
            ticks stops the sound.")
        .example("10 FOR F = 400 TO 800 STEP 200: SOUND F, .2: NEXT: PRINT \"UP\"", "UP\n"),
];
