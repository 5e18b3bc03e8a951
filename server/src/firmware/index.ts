export { isFirmwareFile, loadProgram, type Program } from './program/program';
export { runProgram } from './run';
