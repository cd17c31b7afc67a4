package fixlab.avrsim.internal.cpu;

import fixlab.avrsim.chip.Chip;
import java.util.List;

/** The names of the I/O registers, so that a routine that touches one can be told which. */
public final class Peripherals {
  /** Stands for a reserved address. */
  public static final String RESERVED = "-";

  private static final List<String> ATMEGA32 =
      names(
          """
          TWBR TWSR TWAR TWDR ADCL ADCH ADCSRA ADMUX
          ACSR UBRRL UCSRB UCSRA UDR SPCR SPSR SPDR
          PIND DDRD PORTD PINC DDRC PORTC PINB DDRB
          PORTB PINA DDRA PORTA EECR EEDR EEARL EEARH
          UBRRH WDTCR ASSR OCR2 TCNT2 TCCR2 ICR1L ICR1H
          OCR1BL OCR1BH OCR1AL OCR1AH TCNT1L TCNT1H TCCR1B TCCR1A
          SFIOR OSCCAL TCNT0 TCCR0 MCUCSR MCUCR TWCR SPMCR
          TIFR TIMSK GIFR GICR OCR0 SPL SPH SREG
          """);

  private static final List<String> ATMEGA328P =
      names(
          """
          - - - PINB DDRB PORTB PINC DDRC
          PORTC PIND DDRD PORTD - - - -
          - - - - - TIFR0 TIFR1 TIFR2
          - - - PCIFR EIFR EIMSK GPIOR0 EECR
          EEDR EEARL EEARH GTCCR TCCR0A TCCR0B TCNT0 OCR0A
          OCR0B - GPIOR1 GPIOR2 SPCR SPSR SPDR -
          ACSR - - SMCR MCUSR MCUCR - SPMCSR
          - - - - - SPL SPH SREG
          WDTCSR CLKPR - - PRR - OSCCAL -
          PCICR EICRA - PCMSK0 PCMSK1 PCMSK2 TIMSK0 TIMSK1
          TIMSK2 - - - - - - -
          ADCL ADCH ADCSRA ADCSRB ADMUX - DIDR0 DIDR1
          TCCR1A TCCR1B TCCR1C - TCNT1L TCNT1H ICR1L ICR1H
          OCR1AL OCR1AH OCR1BL OCR1BH - - - -
          - - - - - - - -
          - - - - - - - -
          - - - - - - - -
          - - - - - - - -
          TCCR2A TCCR2B TCNT2 OCR2A OCR2B - ASSR -
          TWBR TWSR TWAR TWDR TWCR TWAMR - -
          UCSR0A UCSR0B UCSR0C - UBRR0L UBRR0H UDR0 -
          """);

  private Peripherals() {}

  /** Returns the name of the I/O register at a data address, or {@link #RESERVED}. */
  public static String name(Chip mcu, int address) {
    List<String> names = mcu == Chip.ATMEGA32 ? ATMEGA32 : ATMEGA328P;
    int port = address - DataSpace.PORTS;
    return port >= 0 && port < names.size() ? names.get(port) : RESERVED;
  }

  private static List<String> names(String table) {
    return List.of(table.strip().split("\\s"));
  }
}
