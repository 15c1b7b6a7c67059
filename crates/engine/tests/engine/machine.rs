//! The screen, keys, clock and speaker of `minimicro`.

use crate::support::{TestHost, fails, prints, start};
use goto10_engine::{Files, Stop};
use goto10_screen::{Region, Tone, Wave};
use goto10_syntax::MINIMICRO;

fn after(source: &str, budget: u64) -> TestHost {
    let mut host = TestHost::default();
    assert_eq!(host.run(&MINIMICRO, source, budget), None);
    host
}

#[test]
fn the_cursor_moves_without_erasing_and_the_grid_scrolls() {
    let host = after(
        "10 PRINT \"abcdef\" : PRINT TAB(2, 1); \"X\"; TAB(5); \"Y\" : HTAB 0 : VTAB 99 : PRINT \"end\"",
        9,
    );
    let terminal = &host.display.borrow().terminal;
    assert_eq!(terminal.text(terminal.all()), format!("aXcdYf{}end\n", "\n".repeat(25)));
    assert_eq!((terminal.rows(), host.output.as_str()), (0..27, "abcdef\n X  Y\nend\n"));
    prints(
        &MINIMICRO,
        "10 PRINT SPACE$(70); : A = POS(0) : B = POS(1) : CLS : PRINT A; B; POS(1)",
        &format!("{:70}321\n", ""),
    );
}

#[test]
fn colours_wrap_and_cls_puts_things_back() {
    prints(
        &MINIMICRO,
        "10 COLOR -1 : PLOT 1, 1 : COLOR 18.9 : PLOT 2, 2 : PRINT PIXEL(1, 1), PIXEL(2, 2), PIXEL(-1, 1)",
        "15 2 0\n",
    );
    prints(
        &MINIMICRO,
        "10 COLOR 1 : PLOT 7, 7 : HOME : PRINT PLOTPOS(0) : LINE 9, 0 : PRINT PIXEL(4, 0)",
        "0\n5\n",
    );
    prints(&MINIMICRO, "10 RECT 50, 60 TO 10, 20 : PRINT PLOTPOS(0), PLOTPOS(1)", "10 20\n");
    fails(&MINIMICRO, "10 COLOR \"red\"", "`red` is not a colour");
    fails(&MINIMICRO, "10 PEN -1", "0 or more");
}

#[test]
fn a_huge_drawing_is_cut_into_slices_and_comes_out_the_same() {
    let source = "10 DIM X(999), Y(999)\n20 FOR I = 0 TO 999 : X(I) = RND(1) * 999 : Y(I) = RND(1) * 700 : NEXT\n\
        30 COLOR \"#FF000040\" : PEN 30 : PLOT X(), Y() : POLY X(), Y() : FILL ON : POLY X(), Y()";
    let picture = |budget| after(source, budget).display.borrow().pixels.bytes(&Region::ALL);
    assert!(picture(1) == picture(u64::MAX));

    let mut vm = start(&MINIMICRO, "10 DIM X(999999) : PEN 9999 : PLOT X(), X()");
    let mut host = TestHost::default();
    assert!((0..3).all(|_| vm.run(&mut host, 100_000) == Stop::Running));
}

#[test]
fn wait_sleeps_by_the_hosts_clock_and_get_waits_for_a_key() {
    let mut host = TestHost { uptime: 10.0, input_open: true, ..TestHost::default() };
    let mut vm = start(&MINIMICRO, "10 WAIT : GET K : PRINT K, TIME(0), TIME(1)");
    assert_eq!(vm.run(&mut host, 9), Stop::Sleeping(1.0));
    host.uptime = 10.75;
    assert_eq!(vm.run(&mut host, 9), Stop::Sleeping(0.25));
    host.uptime = 12.0;
    assert_eq!(vm.run(&mut host, 9), Stop::WantsKey);
    host.input.push_back('\n');
    assert_eq!((vm.run(&mut host, 9), host.output.as_str()), (Stop::Done, "10 12 2\n"));
}

#[test]
fn sound_takes_defaults_notes_and_arrays() {
    let source =
        "10 SOUND : DIM F(1) : F(0) = -81 : F(1) = .5 : SOUND F(), 2, F(), 9 : SOUND 0/0, -1, 7, F()";
    let tone = |hertz: &[f32], seconds, volume: &[f32], wave| Tone {
        hertz: hertz.into(),
        seconds,
        volume: volume.into(),
        wave,
    };
    let expected = [
        tone(&[440.0], 0.5, &[1.0], Wave::Triangle),
        tone(&[880.0, 0.5], 2.0, &[0.0, 0.5], Wave::Noise),
        tone(&[0.0], 0.0, &[1.0], Wave::Samples(vec![-1.0, 0.5])),
    ];
    assert_eq!(after(source, 9).tones, expected);
}

#[test]
fn image_draws_a_file_centred_or_stretched() {
    let mut host = TestHost::default();
    host.files.save("a.png", include_bytes!("../../../../tests/pictures/quarters.png"), true).unwrap();
    host.files.save("a.jpg", include_bytes!("../../../../tests/pictures/quarters.jpg"), true).unwrap();
    let source = "10 COLOR 1 : FILL ON : RECT 0, 0 TO 960, 640 : IMAGE \"a.png\", 100, 100
        20 PRINT PIXEL$(84, 115), PIXEL$(115, 115), PIXEL$(84, 84), PIXEL$(115, 84), PIXEL(83, 115), PIXEL(116, 115)
        30 IMAGE \"a.png\", TO 300, 500 : PRINT PIXEL$(199, 300), PIXEL$(200, 300), PIXEL$(199, 299), PLOTPOS(1)
        40 IMAGE \"a.jpg\", 0, 0, 64, 64 : PRINT LEFT$(PIXEL$(9, 55), 2)
        50 IMAGE \"b.png\", 0, 0";
    let error = host.run(&MINIMICRO, source, 9).unwrap();
    assert_eq!(host.output, "#FF0000 #00FF00 #0000FF #FFFFFF 1 1\n#FF0000 #00FF00 #0000FF 500\n#F\n");
    assert_eq!(
        error.message,
        "File error: cannot draw `b.png`: there is no such file; the folder has a.jpg, a.png"
    );
    fails(&MINIMICRO, "10 OPEN 1, 1, \"t\" : CLOSE : IMAGE \"t\", 0, 0", "not a PNG or JPEG");
}
