// Runs calls of AVR routines in avr8js: node avr8js-harness.cjs LIBRARY JOBS ANSWERS.
// AvrJob.java writes the jobs, and AvrAnswer.java reads the answers.
'use strict';
const fs = require('fs');
const [library, jobsFile, answersFile] = process.argv.slice(2);
const { CPU, avrInstruction } = require(library);

const CALLER = 0x3fff;
const CYCLE_LIMIT = 100000000;

const jobs = fs.readFileSync(jobsFile);
let position = 0;

const readBytes = (count) => jobs.subarray(position, (position += count));
const readNumbers = (count) => Array.from({ length: count }, () => readBytes(4).readInt32BE());

function call(cpu, entry, sp) {
  cpu.data[sp] = CALLER & 0xff;
  cpu.data[sp - 1] = CALLER >> 8;
  cpu.SP = sp - 2;
  cpu.pc = entry / 2;
  cpu.cycles = 0;
  while (cpu.pc !== CALLER) {
    avrInstruction(cpu);
    if (cpu.cycles > CYCLE_LIMIT) throw new Error('no return');
  }
  return cpu.cycles;
}

function runJob() {
  const [sram, sp, entry, flashSize, dataSize, inputs, outputs, rows, rounds] = readNumbers(9);
  const cpu = new CPU(new Uint16Array(16384).fill(0xffff), 2048);
  cpu.progBytes.set(readBytes(flashSize));
  const data = readBytes(dataSize);
  const input = readNumbers(inputs);
  const output = readNumbers(outputs);
  const values = readBytes(rows * inputs);
  const answerSize = 4 + outputs;
  const answers = Buffer.alloc(rows * answerSize + 4);

  const start = process.cpuUsage();
  for (let round = 0; round < rounds; round++) {
    for (let row = 0; row < rows; row++) {
      if (dataSize > 0) cpu.data.set(data, sram);
      cpu.data[1] = 0;
      for (let i = 0; i < inputs; i++) cpu.data[input[i]] = values[row * inputs + i];
      answers.writeInt32BE(call(cpu, entry, sp), row * answerSize);
      for (let i = 0; i < outputs; i++) answers[row * answerSize + 4 + i] = cpu.data[output[i]];
    }
  }
  const { user, system } = process.cpuUsage(start);
  answers.writeInt32BE(user + system, rows * answerSize);
  return answers;
}

const answers = [];
while (position < jobs.length) answers.push(runJob());
fs.writeFileSync(answersFile, Buffer.concat(answers));
