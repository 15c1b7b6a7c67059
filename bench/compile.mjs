// Compiles a long program in this process, and prints the milliseconds and the bytes that it took.
const [dialect, count] = process.argv.slice(2);
const { instantiate } = WebAssembly;
let memory;
WebAssembly.instantiate = async (...given) => {
  const made = await instantiate(...given);
  // Node has modules of its own, which come here compiled.
  memory = made.instance?.exports.memory ?? memory;
  return made;
};

const FORMS = [
  (line) => `FOR I=1 TO ${line}:A(I)=V${line % 500}*2+SIN(I):NEXT I`,
  (line) => `IF V${line % 500}>${line} THEN ${line + 1}`,
  (line) => `V${line % 500}=${line}:PRINT "LINE ${line}";A(1)`,
];
const program = (lines) =>
  Array.from({ length: lines }, (_, at) => `${at + 1} ${FORMS[at % 3](at + 1)}`).join("\n");

const machine = await (await import("../www/dist/goto10.js")).createMachine({ dialect });
// Short programs first, so that both lengths are timed in optimised code.
for (const began = performance.now(); performance.now() - began < 1000; ) machine.load(program(90));
const [source, before, began] = [program(Number(count)), memory.buffer.byteLength, performance.now()];
if (machine.load(source).length > 0) throw new Error("the program has problems");
console.log(JSON.stringify([performance.now() - began, memory.buffer.byteLength - before]));
