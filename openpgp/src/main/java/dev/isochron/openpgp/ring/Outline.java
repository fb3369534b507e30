package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.packet.KeyName;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.openpgp.packet.SignaturePacket;
import java.util.List;
import org.bouncycastle.bcpg.PacketTags;

/**
 * What a keyring needs to find a certificate. Nothing in it has been verified.
 *
 * @param version of the primary key
 * @param keys the primary key first
 * @param revokers the keys that it seems to designate
 * @param revocations all that stand in it, whoever made them and whatever they revoke
 */
record Outline(
    int version,
    List<KeyName> keys,
    List<String> userIds,
    List<KeyName> revokers,
    List<SignaturePacket> revocations,
    boolean isSecret,
    boolean hasSecrets) {
  static Outline of(List<Packet> packets) {
    List<KeyPacket> keys =
        packets.stream().filter(each -> KeyPacket.isKey(each.tag())).map(KeyPacket::new).toList();
    List<SignaturePacket> signatures =
        packets.stream().flatMap(each -> SignaturePacket.parse(each).stream()).toList();
    return new Outline(
        keys.get(0).version(),
        keys.stream().map(KeyPacket::name).distinct().toList(),
        packets.stream()
            .filter(each -> each.tag() == PacketTags.USER_ID)
            .map(Component::text)
            .toList(),
        signatures.stream().flatMap(each -> each.revokers().stream()).distinct().toList(),
        signatures.stream().filter(SignaturePacket::isRevocation).toList(),
        keys.stream().anyMatch(KeyPacket::isSecret),
        keys.stream().anyMatch(KeyPacket::hasSecret));
  }
}
