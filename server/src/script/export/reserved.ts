// The names that C, C++ and Arduino have taken.
import type { Target } from './types';

/** Each word is a pattern for a whole name. */
const anyOf = (words: string): RegExp => new RegExp(`^(?:${words.trim().split(/\s+/).join('|')})$`);

/** Keywords, <stdint.h>, what compilers predefine, and the extra keywords of 8051 and PIC compilers. */
const LANGUAGE = anyOf(String.raw`
  alignas alignof and and_eq asm auto bitand bitor bool break case catch char char(8|16|32)_t class co_(await|return|yield)
  compl concept const const_cast consteval constexpr constinit continue decltype default defined delete do double
  dynamic_cast else enum explicit export extern false float for friend goto if inline int long main mutable namespace new
  noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires restrict return
  short signed sizeof static static_assert static_cast struct switch template this thread_local throw true try typedef
  typeid typename typeof typeof_unqual union unsigned using virtual void volatile wchar_t while xor xor_eq
  u?int\w*_t (size|ptrdiff)_t U?INT\w*_(MIN|MAX|WIDTH|C) (SIZE|PTRDIFF|SIG_ATOMIC|WCHAR|WINT)_(MIN|MAX|WIDTH) NULL
  AVR linux unix i386 F_CPU bit sbit sfr sfr16 code [bipx]?data far near interrupt reentrant
`);

/** Functions of the standard library. Compilers know them even without their headers. */
const LIBRARY = anyOf(String.raw`
  abort l?l?abs assert atexit ato[fil] bsearch [cm]alloc realloc free l?div l?div_t exit getenv qsort s?rand s?random system
  mem(c?cpy|r?chr|cmp|mem|move|set) r?index bzero ffsl?l? v?[fs]?n?printf v?[fs]?scanf f?(put|get)(c|s|char)
  str(n?(case)?cmp|[ln]?cat|[ln]?cpy|r?chr|c?spn|dup|n?len|lwr|upr|pbrk|rev|sep|str|tod|tok|tou?l) u?[il]?toa dtostr[ef]
  is(alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit|nanf?|inff?|finitef?) to(ascii|lower|upper)
  (a?(sin|cos|tan)h?|atan2|cbrt|ceil|copysign|exp|fabs|fdim|floor|fma|fmax|fmin|fmod|frexp|hypot|ldexp|log|log10|log2)f?
  (modf|pow|l?rint|l?round|signbit|sqrt|square|trunc)f?
`);

/** The types and plain macros of Arduino.h, and of the avr-libc headers that it includes for an Uno. */
const ARDUINO_WORDS = anyOf(String.raw`
  setup loop delay byte word boolean HIGH LOW INPUT(_PULL(UP|DOWN))? OUTPUT LED_BUILTIN (HALF_|TWO_)?PI DEG_TO_RAD RAD_TO_DEG
  EULER SERIAL(_\w+)? DISPLAY [LM]SBFIRST CHANGE FALLING RISING DEFAULT EXTERNAL INTERNAL\w* DEC HEX OCT BIN ARDUINO\w* B[01]{1,8}
  NOT_(A|AN|ON)_\w+ NUM_(DIGITAL_PINS|ANALOG_INPUTS) PIN_(A\d+|SPI_\w+|WIRE_\w+) TIMER\d\w* PROGMEM PGM_\w+ EOF FILE std(in|out|err)
  NAN INFINITY M_(E|PI\w*|LN\d+|LOG\w+|SQRT\w+|\d_\w+) RAND(OM)?_MAX EXIT_(SUCCESS|FAILURE) DTOSTR_\w+ SEEK_(SET|CUR|END) BUFSIZ
  (PORT|PIN|DDR)[A-L][0-7]? (PORT|PIN|DD)[0-7] (DD|P)[A-L][0-7] \w+_vect(_num)? ISR_\w+ FUSE\w* LOCK(BITS\w*|MEM) \w+FUSE_DEFAULT B?LB\d?_MODE_\d
  SIGNATURE_\d SLEEP_MODE_\w+ AVR_\w+ X?RAM(START|END|SIZE) FLASHEND E2(END|PAGESIZE) SPM_PAGESIZE SREG(_\w)? SP[HL]? [XYZ][HL]
  AC(BG|D|I|IC|IE|IS\d|ME|O|SR) AD(ATE|C[HL]?\d?|C\dD|CSR[AB]|CW|EN|IE|IF|LAR|MUX|PS\d|SC|TS\d) AIN\dD AS2 ASSR BLBSET BODSE?
  (BO|EXT|PO|WD)RF CAL\d CLKP(CE|R|S\d) COM\d[A-C]\d CPHA CPOL CS\d\d DIDR\d DOR\d DORD EE(AR[HL]?\d?|CR|DR\d?|MPE|PE|PM\d|RE|RIE)
  EI(CR[AB]|FR|MSK) EXCLK FE\d FOC\d[A-C] GPIOR\d+ GTCCR IC(ES|F|IE|NC)\d ICR\d([HL]\d?)? INTF?\d ISC\d\d IV(CE|SEL) MCU[CS]R
  MPCM\d MSTR MUX\d OC(F|IE)\d[A-C] OCR\d[A-C]?([HL]\d?|_\d|UB)? OSCCAL PC(ICR|IE\d|IFR|IF\d|INT\d+|MSK\d) PG(ERS|WRT)
  PR(ADC|R\d?|SPI|TIM\d|TWI|USART\d) PSR(ASY|SYNC) PUD REFS\d RWWS(B|RE) [RT]X(B8|C|CIE|EN)\d SE SELFPRGEN SIGRD SM(\d|CR)
  SP(CR|DR\d?|E|I2X|IE|IF|MCSR|MEN|MIE|R\d|SR) TCCR\d[A-C] TC(N2|R2[AB])UB TCNT\d([HL]\d?|_\d)? TI(FR|MSK)\d TO(IE|V)\d TSM
  TW(A\d|AM\d|AMR|AR|BR\d?|CR|D\d|DR|EA|EN|GCE|IE|INT|PS\d|S\d|SR|STA|STO|WC) U2X\d UBRR\d([HL]|_\d+)? UC(PHA|POL)\d UCSR\d[A-C]
  UCSZ\d\d UDORD\d UDR(\d(_\d)?|E\d|IE\d) UMSEL\d\d UPE\d UPM\d\d USBS\d WCOL WD(CE|E|IE|IF|P\d|TCSR) WGM\d\d
`);

/** Arduino's functions, classes and constants. A local name may hide them. */
const ARDUINO_GLOBALS = anyOf(String.raw`
  init initVariant yield pinMode digital(Read|Write|PinTo\w+) analog(Read|Write|Reference)\w* millis micros delayMicroseconds
  pulseIn(Long)? shift(In|Out) (at|de)tachInterrupt tone noTone randomSeed map makeWord min max constrain radians degrees sq
  interrupts noInterrupts (low|high)Byte bit(Read|Set|Clear|Toggle|Write) sei cli reti ISR SIGNAL F PSTR pgm_\w+ \w+_PF?
  (loop_until_)?bit_is_(set|clear) is[A-Z](lpha(Numeric)?|scii|ontrol|igit|raph|exadecimalDigit|owerCase|rintable|unct|pace|pperCase|hitespace)
  to(Ascii|LowerCase|UpperCase) Serial\d? serialEvent\w* String Print Printable Stream HardwareSerial A\d\d? SS MOSI MISO SCK SDA SCL
`);

export function isReserved(name: string, target: Target, scope: 'file' | 'block'): boolean {
  const lists = target === 'arduino' ? [LANGUAGE, ARDUINO_WORDS] : [LANGUAGE];
  if (scope === 'file') lists.push(LIBRARY, ...(target === 'arduino' ? [ARDUINO_GLOBALS] : []));
  return lists.some((list) => list.test(name));
}
