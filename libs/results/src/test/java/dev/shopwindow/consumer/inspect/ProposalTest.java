package dev.shopwindow.consumer.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.sale.FieldMapping;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProposalTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
 'total_price':'403.00','shipping':{'money':{'amount':'10.00'}} | --field total=total_price                      | ``
 'discount':{'amount':1.5},'l':[{'qty':2,'price':10.5}]         | --field 'quantity=l[].qty' --field 'price=l[].price' | ``
 'l':[{'price':{'amount':2.5}}]                                 | --field 'price=l[].price.amount'               | ``
 'amount':2,'totalPrice':21.5                                   | --field total=totalPrice                       | could also be in amount
 'amount':10.5,'total':12.5                                     | --field quantity= --field total=total          | could also be in amount
 'money':{'amount':'1999'},'id':'e1'                            | --field cents=money.amount --field id=id       | whole numbers only
 'unit_price':1999                                              | --field price=unit_price                       | whole numbers only
 'transaction_id':5,'total':1.2,'customer':{'date':1772445000}  | --field total=total                            | ``
 'fare':3                                                       | ``                                             | created_at, store, fare
 """)
  void findsTheMoneyOrSaysWhatToCheck(String members, String options, String doubt) {
    byte[] value =
        ("{'created_at':1772445600,'store':7," + members + "}").replace('\'', '"').getBytes(UTF_8);
    RecordSample sample =
        new RecordSample(List.of(new ConsumerRecord<>("sales", 0, 0, null, value)), ZoneOffset.UTC);

    Proposal proposal = Proposal.of(sample, FieldMapping.NONE);

    assertThat(proposal.mapping().asOptions())
        .isEqualTo(("--field time=created_at --field shop=store " + options).strip());
    assertThat(proposal.doubts())
        .hasSize(doubt.isEmpty() ? 0 : 1)
        .allMatch(each -> each.contains(doubt));
  }
}
