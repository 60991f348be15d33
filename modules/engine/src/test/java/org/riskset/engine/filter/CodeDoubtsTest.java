package org.riskset.engine.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.engine.table.ReadingLog;
import org.riskset.spi.Warning;

/** Each row is a list and the codes of the data. */
class CodeDoubtsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            406051201 59011041010 ! 00406051201 59011041010     ! codes-lost-zeros      ! 406051201
            5901141010 12496120801 ! 59011041010 12496120801    ! codes-lost-zeros      ! 5901141010
            4060512 590110410     ! 00406051201 59011041010     ! codes-lost-zeros      ! 4060512
            845 4280              ! 00845 4280                  ! codes-lost-zeros      ! 00845
            8.45 428.0            ! 008.45 845.00 428.0         ! codes-lost-zeros      ! 008.45
            42 410                ! 042 4280 41001              ! codes-lost-zeros      ! 042
            00406051201 59011041010 ! 406051201 59011041010 00054023525 ! codes-lost-zeros ! 406051201
            0406-0512-01 59011-410-10 ! 406051201 59011041010   ! codes-lost-zeros      ! 406051201
            008.45 428            ! 845 4280                    ! codes-lost-zeros      ! 845
            038 428               ! 38.9 428.0                  ! codes-lost-zeros      ! 38.9
            0450 99213            ! 450 99213                   ! codes-lost-zeros      ! 450
            C77-C80               ! C770 C7A00 C7B              ! codes-near-range      ! "C7A00", "C7B"
            I60.0X I21            ! I6000 I214                  ! codes-near-range      ! I60.0X
            407000 1761006        ! 407000 40700009             ! codes-not-whole       ! 40700009
            80180 4329847         ! 801802 4329847              ! codes-not-whole       ! 801802
            318142000             ! 318142000 31814200001 22298006 44054006 ! codes-not-whole ! 31814200001
            G30.. G301.           ! G30.. G30z.                 ! codes-not-whole       ! G30z.
            Yb1cD XaIyz           ! Yb1cD Yb1cd                 ! codes-not-whole       ! Yb1cd
            E880-E888 W00-W19     ! W010 E8881                  ! codes-of-two-versions ! E880-E888
            E888                  ! E8881 I214                  ! codes-of-two-versions ! E888
            E888.1 W01            ! W010                        ! codes-of-two-versions ! E888.1
            V58.67 Z79.4          ! Z794 I10                    ! codes-of-two-versions ! V58.67
            V01-V99               ! V4511 4280 I214             ! codes-of-two-versions ! V01-V99
            E70-E90               ! E8881 4280 I214             ! codes-of-two-versions ! E70-E90
            C77-80 I21            ! C780 I214                   ! codes-not-in-data     ! C77-80
            425.4-9 428           ! 4255 4280                   ! codes-not-in-data     ! 425.4-9
            I21/I22 I50           ! I214 I509                   ! codes-not-in-data     ! I21/I22
            """)
    void aDoubtIsGivenWithAnExample(String list, String data, String code, String example) {
        assertThat(warnings(list, data, false)).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(code);
            assertThat(warning.message()).contains(example);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            389 410                   ! 38910 0389 41001
            038 995.91                ! 0389 3899 99591
            042.x-044.x 410           ! 4280 41001 4019
            590110410 004060512       ! 59011041010 00406051201 12496120801
            00406-0512 2345-7         ! 00406051201
            651000* 651010*           ! 65100025100310 65101000000000
            407000 1761006            ! 407000 22298006
            I21.4 I50.9 J45.x         ! I214 I5090 J4520
            C77-C80 C7A               ! C770 C7A00
            E922 E955 X72-X74         ! E9220 X720 4280
            E86 E870 E871             ! E860 E871 I10
            E87.0 I10                 ! E87.0 I10
            V00-V99 W00-X59           ! V435 W010 I10
            V58.67 E888               ! V5867 E8881 4280
            V2020 K0001               ! V2020 99213 K0001
            """)
    void aSoundListIsLeftAlone(String list, String data) {
        assertThat(warnings(list, data, false)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"I21*", "W32-W34", "410.x"})
    void aWildcardOrRangeUnderWholeIsASlip(String entry) {
        assertThat(warnings(entry + " I50", "I214 W33 4101 I50", true))
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains(entry, "whole code"));
    }

    private static List<Warning> warnings(String list, String data, boolean whole) {
        CodeCatches catches = new CodeCatches(CodeList.ofCells(List.of(list.split(" ", -1)), whole, "file"));
        List.of(data.split(" ", -1)).forEach(code -> catches.add(code, 1));
        ReadingLog log = new ReadingLog();
        CodeDoubts doubts = new CodeDoubts(catches, "columns.event", log);
        doubts.warn();
        doubts.warnOfVersions(false);
        return log.reading().warnings();
    }
}
