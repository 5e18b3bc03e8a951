import { named, type Native, type Natives } from '../../interpret/native';

const STANDARD_HZ = 100_000;
const LONGEST_WRITE = 256;

const createWire = (): { address: number; bytes: number[]; unread: number } => ({ address: 0, bytes: [], unread: 0 });

const write: Native = {
  returns: 'size_t',
  steps: 15,
  run: ([value, count], machine, { types }) => {
    const bytes = types[0]?.kind === 'integer' ? [value] : machine.memory.read(value, count ?? machine.memory.readText(value).length);
    machine.board.state(createWire).bytes.push(...bytes.slice(0, LONGEST_WRITE));
    return bytes.length;
  },
};

/** Every device answers, and what it sends is an input named after its address. */
const read: Native = {
  steps: 15,
  run: (_, { board }): number => {
    const wire = board.state(createWire);
    wire.unread = Math.max(0, wire.unread - 1);
    return board.input(`Wire.read(0x${wire.address.toString(16).toUpperCase()})`, 0);
  },
};

export const WIRE: Natives = {
  // The ESP32's takes the pins and then the speed.
  'TwoWire.begin': { run: ([, , hz], { board }) => ((board.i2c.hz = hz || (board.i2c.hz ?? STANDARD_HZ)), 1) },
  'TwoWire.setClock': { run: ([hz], { board }) => void (board.i2c.hz = hz) },
  'TwoWire.beginTransmission': { steps: 15, run: ([address], { board }) => void Object.assign(board.state(createWire), { address: address & 0x7f, bytes: [] }) },
  ...named('TwoWire.write TwoWire.send', write),
  'TwoWire.endTransmission': { steps: 100, run: (_, { board }) => board.i2c.write(board.state(createWire).address, board.state(createWire).bytes.splice(0)) },
  'TwoWire.requestFrom': {
    run: ([address, count], { board }): number => {
      Object.assign(board.state(createWire), { address: address & 0x7f, unread: count });
      board.i2c.start();
      board.i2c.send((address << 1) | 1);
      board.i2c.stop();
      return count;
    },
  },
  'TwoWire.available': { steps: 10, run: (_, { board }) => board.state(createWire).unread },
  ...named('TwoWire.read TwoWire.receive', read),
};
