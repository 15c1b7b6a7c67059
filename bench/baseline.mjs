// The benchmarks that have peers, written directly in JavaScript: the practical speed limit inside a browser.
// Usage: node baseline.mjs NAME REPEATS. Prints the same checksum as NAME.bas.
export const programs = {
  sieve(repeats) {
    const flags = new Float64Array(8001);
    let count = 0;
    for (let t = 0; t < repeats; t++) {
      count = 0;
      for (let i = 1; i <= 8000; i++) flags[i] = 1;
      for (let i = 2; i <= 8000; i++) {
        if (flags[i] === 0) continue;
        count++;
        for (let k = i + i; k <= 8000; k += i) flags[k] = 0;
      }
    }
    return count;
  },
  mandel(repeats) {
    let count = 0;
    for (let t = 0; t < repeats; t++) {
      count = 0;
      for (let j = 1; j <= 48; j++) {
        for (let i = 1; i <= 64; i++) {
          const a = (i - 44) / 21,
            b = (j - 24) / 21;
          for (let x = 0, y = 0, n = 1; ; n++) {
            const z = x * x - y * y + a;
            y = 2 * x * y + b;
            x = z;
            if (x * x + y * y > 4.5) break;
            if (n >= 50) {
              count++;
              break;
            }
          }
        }
      }
    }
    return count;
  },
  sort(repeats) {
    const a = new Float64Array(1001);
    for (let t = 0; t < repeats; t++) {
      for (let i = 1, s = 7; i <= 1000; i++) a[i] = s = (s * 75 + 74) % 8192;
      for (let i = 2; i <= 1000; i++) {
        const v = a[i];
        let j = i - 1;
        for (; j > 0 && a[j] > v; j--) a[j + 1] = a[j];
        a[j + 1] = v;
      }
    }
    return a[250] + a[500] + a[750];
  },
  matrix(repeats) {
    const [a, b, c] = [0, 1, 2].map(() => new Float64Array(51 * 51));
    for (let i = 1; i <= 50; i++) {
      for (let j = 1; j <= 50; j++) {
        a[i * 51 + j] = i + j;
        b[i * 51 + j] = i - j;
      }
    }
    for (let t = 0; t < repeats; t++) {
      for (let i = 1; i <= 50; i++) {
        for (let j = 1; j <= 50; j++) {
          let s = 0;
          for (let k = 1; k <= 50; k++) s += a[i * 51 + k] * b[k * 51 + j];
          c[i * 51 + j] = s;
        }
      }
    }
    return c[17 * 51 + 3];
  },
  gosub(repeats) {
    const fib = (n) => (n > 1 ? fib(n - 1) + fib(n - 2) : n);
    let f = 0;
    for (let t = 0; t < repeats; t++) f = fib(22);
    return f;
  },
  strings(repeats) {
    let a = "PACK MY BOX WITH FIVE DOZEN LIQUOR JUGS AND SEND IT NORTH",
      count = 0;
    for (let t = 0; t < repeats; t++) {
      let b = "";
      count = 0;
      for (let i = a.length; i >= 1; i--) {
        const c = a[i - 1];
        b += c;
        if (c === "O") count += i;
      }
      a = b;
    }
    return count + a.length;
  },
  balls(repeats) {
    function move(b) {
      b.x += b.dx;
      b.y += b.dy;
      if (b.x < 0 || b.x > 319) {
        b.dx = -b.dx;
        b.hits++;
      }
      if (b.y < 0 || b.y > 199) {
        b.dy = -b.dy;
        b.hits++;
      }
    }
    const place = (n) => ({
      x: (n * 37) % 320,
      y: (n * 53) % 200,
      dx: (n % 7) + 1,
      dy: (n % 5) + 1,
      hits: 0,
    });
    let total = 0;
    for (let t = 0; t < repeats; t++) {
      const balls = Array.from({ length: 40 }, (_, at) => place(at + 1));
      for (let frame = 1; frame <= 1000; frame++) for (let i = 0; i < 40; i++) move(balls[i]);
      total = balls.reduce((sum, b) => sum + b.hits + b.x, 0);
    }
    return total;
  },
  queens(repeats) {
    const queens = Array.from({ length: 9 }, () => ({ row: 0, column: 0 }));
    let ways = 0;
    function isSafe(row, column) {
      for (let i = 1; i < row; i++) {
        const apart = Math.abs(queens[i].column - column);
        if (apart === 0 || apart === row - queens[i].row) return false;
      }
      return true;
    }
    function fill(row) {
      for (let column = 1; column <= 8; column++) {
        if (!isSafe(row, column)) continue;
        queens[row].row = row;
        queens[row].column = column;
        if (row === 8) ways++;
        else fill(row + 1);
      }
    }
    for (let t = 0; t < repeats; t++) {
      ways = 0;
      fill(1);
    }
    return ways;
  },
};

if (process.argv[1]?.endsWith("baseline.mjs"))
  console.log(programs[process.argv[2]](Number(process.argv[3])));
