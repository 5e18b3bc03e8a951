import type { Board } from '../../board/board';
import { Taint } from '../../board/processor';
import type { RegisterSpec } from '../../board/registers';
import { entryOf, named, type Native, type Natives } from '../../interpret/native';
import { memberOf, readI2c, receivedByte, stateI2cSpeed, writeI2c } from '../parts/io';
import { answers, bitNames, type Part } from '../parts/part';

/** The older peripheral (F1, F2, F4, L1) starts and stops from CR1, the newer one from CR2. */
const CR1 = { PE: 0, START: 8, STOP: 9, ACK: 10, POS: 11, SWRST: 15 };
const CR2 = { RD_WRN: 10, START: 13, STOP: 14, AUTOEND: 25, RELOAD: 24 };
const SR1 = { SB: 0, ADDR: 1, BTF: 2, STOPF: 4, RXNE: 6, TXE: 7, BERR: 8, ARLO: 9, AF: 10 };
const SR2 = { MSL: 0, BUSY: 1, TRA: 2 };
const ISR = { TXE: 0, TXIS: 1, RXNE: 2, NACKF: 4, STOPF: 5, TC: 6, TCR: 7, BERR: 8, ARLO: 9, BUSY: 15 };

const bits = (...positions: number[]): number => positions.reduce((mask, bit) => mask | (1 << bit), 0);
/** Every byte is on its way at once, and every device acknowledges. */
const SR1_READY = bits(SR1.SB, SR1.ADDR, SR1.BTF, SR1.RXNE, SR1.TXE);
const SR2_ACTIVE = bits(SR2.MSL, SR2.BUSY, SR2.TRA);
const ISR_READY = bits(ISR.TXE, ISR.TXIS, ISR.RXNE, ISR.STOPF, ISR.TC, ISR.TCR);

const HAL_READY = 0x20;
const HAL_STEPS = 150;
const WIDE_MEMORY_ADDRESS = 0x10;
const LL_READ = bits(CR2.START, CR2.RD_WRN);
/** The flags of the standard peripheral library, as far as they must be told apart. */
const FLAG = { set: 1, clear: 2 };

const CONSTANTS: Readonly<Record<string, number>> = {
  ...bitNames('I2C_CR1_', CR1), ...bitNames('I2C_CR2_', CR2), ...bitNames('I2C_SR1_', SR1), ...bitNames('I2C_SR2_', SR2), ...bitNames('I2C_ISR_', ISR),
  I2C_CR2_SADD: 0x3ff, I2C_CR2_SADD_Msk: 0x3ff, I2C_CR2_SADD_Pos: 0, I2C_CR2_NBYTES: 0xff_0000, I2C_CR2_NBYTES_Msk: 0xff_0000, I2C_CR2_NBYTES_Pos: 16,
  I2C_SR1_TxE: bits(SR1.TXE), I2C_SR1_RxNE: bits(SR1.RXNE),
  HAL_I2C_STATE_READY: HAL_READY, HAL_I2C_ERROR_NONE: 0, HAL_I2C_ERROR_AF: 4, I2C_MEMADD_SIZE_8BIT: 1, I2C_MEMADD_SIZE_16BIT: WIDE_MEMORY_ADDRESS,
  I2C_Direction_Transmitter: 0, I2C_Direction_Receiver: 1, I2C_WRITE: 0, I2C_READ: 1,
  LL_I2C_GENERATE_START_WRITE: bits(CR2.START), LL_I2C_GENERATE_START_READ: LL_READ, I2C_Generate_Start_Write: bits(CR2.START), I2C_Generate_Start_Read: LL_READ,
};

const createMaster = (): { isActive: boolean; isNewer: boolean } => ({ isActive: false, isNewer: false });

function start(board: Board): void {
  board.state(createMaster).isActive = true;
  board.i2c.start();
}

function stop(board: Board): void {
  board.state(createMaster).isActive = false;
  board.i2c.stop();
}

/** The older peripheral's DR is at the address of the newer one's TIMINGR, which is written before any start. */
function send(board: Board, value: number): void {
  if (board.state(createMaster).isActive) board.i2c.send(value);
}

function startNewer(board: Board, control: number): void {
  if (control & bits(CR2.START)) {
    board.state(createMaster).isNewer = true;
    start(board);
    send(board, (control & 0xfe) | ((control >> CR2.RD_WRN) & 1));
  } else if (control & bits(CR2.STOP)) {
    stop(board);
  }
}

const activity = (board: Board): number => (board.state(createMaster).isActive ? SR2_ACTIVE : 0);

const REGISTERS: Readonly<Record<string, RegisterSpec>> = {
  CR1: {
    kind: 'custom',
    read: (_, stored) => stored & ~bits(CR1.START, CR1.STOP),
    write: (board, value) => (value & bits(CR1.START) ? start(board) : value & bits(CR1.STOP) ? stop(board) : undefined),
  },
  CR2: { kind: 'custom', read: (_, stored) => stored & ~bits(CR2.START, CR2.STOP), write: startNewer },
  DR: { kind: 'custom', read: receivedByte, write: send },
  TXDR: { kind: 'custom', write: send },
  RXDR: { kind: 'custom', read: receivedByte },
  SR1: { kind: 'custom', read: () => SR1_READY },
  // A raw address does not say which of the two registers it means.
  SR2: { kind: 'custom', read: (board) => (board.state(createMaster).isNewer ? ISR_READY : activity(board)) },
  ISR: { kind: 'custom', read: () => ISR_READY },
};

const BASES = new Map([[0x4000_5400, 'I2C1'], [0x4000_5800, 'I2C2'], [0x4000_5c00, 'I2C3']]);
const MEMBERS = new Map([[0, 'CR1'], [4, 'CR2'], [0x10, 'DR'], [0x14, 'SR1'], [0x18, 'SR2'], [0x24, 'RXDR'], [0x28, 'TXDR']]);

const act = (run: (board: Board, values: readonly number[]) => number | void): Native => ({ steps: 6, run: ([, ...values], { board }) => run(board, values) });
const speedFrom = (member: string): Native => act((board, [config]) => stateI2cSpeed(board, memberOf(board, config, member)));

/** HAL's addresses are shifted left by one. Transfers by interrupt or DMA are taken to end before the program goes on. */
function hal(name: string, native: Native): Natives {
  return named(['', '_IT', '_DMA'].map((suffix) => `HAL_I2C_${name}${suffix}`).join(' '), { steps: HAL_STEPS, ...native });
}

const FUNCTIONS: Natives = {
  HAL_I2C_Init: { run: ([handle], { board }) => stateI2cSpeed(board, memberOf(board, handle, 'Init', 'ClockSpeed')) },
  HAL_I2C_IsDeviceReady: { steps: HAL_STEPS, run: ([, address], machine) => writeI2c(machine, address >> 1, 0, 0) },
  HAL_I2C_GetState: answers(HAL_READY),
  HAL_I2C_GetError: answers(0),
  ...hal('Master_Transmit', { run: ([, address, buffer, count], machine) => writeI2c(machine, address >> 1, buffer, count) }),
  ...hal('Master_Receive', { run: ([, address, buffer, count], machine) => readI2c(machine, address >> 1, buffer, count) }),
  ...hal('Mem_Read', { run: ([, address, , , buffer, count], machine) => readI2c(machine, address >> 1, buffer, count) }),
  ...hal('Mem_Write', {
    run: ([, address, at, width, buffer, count], machine) => writeI2c(machine, address >> 1, buffer, count, width > 1 ? [at >> 8, at] : [at]),
  }),

  I2C_Init: speedFrom('I2C_ClockSpeed'),
  LL_I2C_Init: speedFrom('ClockSpeed'),
  ...named('I2C_GenerateSTART LL_I2C_GenerateStartCondition i2c_send_start', act((board, [isOn = 1]) => (isOn ? start(board) : undefined))),
  ...named('I2C_GenerateSTOP LL_I2C_GenerateStopCondition i2c_send_stop', act((board, [isOn = 1]) => (isOn ? stop(board) : undefined))),
  ...named('I2C_SendData LL_I2C_TransmitData8 i2c_send_data', act((board, [value]) => send(board, value))),
  ...named('I2C_ReceiveData LL_I2C_ReceiveData8 i2c_get_data', act(receivedByte)),
  I2C_Send7bitAddress: act((board, [address, direction]) => send(board, (address & 0xfe) | (direction & 1))),
  i2c_send_7bit_address: act((board, [address, direction]) => send(board, (address << 1) | (direction & 1))),
  ...named('I2C_TransferHandling LL_I2C_HandleTransfer', act((board, values) => startNewer(board, (values[0] & 0xfe) | (values.at(-1) ?? 0)))),
  I2C_CheckEvent: answers(1),
  I2C_GetFlagStatus: act((_, [flag]) => Number(flag === FLAG.set)),
  i2c_transfer7: {
    steps: HAL_STEPS,
    run: ([, address, from, written, to, read], machine): void => {
      if (written > 0) writeI2c(machine, address, from, written);
      machine.memory.fill(to, read, 0, Taint.input);
    },
  },
};

const FAULT_OR_BUSY = /_(BUSY|AF|NACKF?|BERR|ARLO|OVR|TIMEOUT)$/;

export const I2C: Part = {
  macros: ['SR1', 'SR2', 'CR1', 'DR'].map((member) => `#define I2C_${member}(bus) (((I2C_TypeDef *)(bus))->${member})`).join('\n'),
  functions: FUNCTIONS,
  functionLike: (name) => (name.startsWith('LL_I2C_IsActiveFlag_') ? answers(Number(!FAULT_OR_BUSY.test(name))) : undefined),
  constant: (name) => entryOf(CONSTANTS, name) ?? (name.startsWith('I2C_FLAG_') ? FLAG[FAULT_OR_BUSY.test(name) ? 'clear' : 'set'] : name.startsWith('I2C_EVENT_') ? FLAG.set : undefined),
  register: (name): RegisterSpec | undefined => {
    const [, bus, member] = /^(I2C\d)(?:[._](\w+))?$/.exec(name) ?? [];
    return !bus ? undefined : member ? entryOf(REGISTERS, member) : { kind: 'block' };
  },
  registerAt: (address): string | undefined => {
    const [bus, member] = [BASES.get(address - (address % 0x400)), MEMBERS.get(address % 0x400)];
    return bus && member && `${bus}.${member}`;
  },
};
