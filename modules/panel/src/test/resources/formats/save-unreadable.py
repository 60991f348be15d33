"""Saves valid Parquet files that Riskset cannot read. The keys are random, and protect nothing."""
import base64

import pyarrow as pa
import pyarrow.parquet as pq
import pyarrow.parquet.encryption as encryption


class OpenKeys(encryption.KmsClient):
    def __init__(self, settings):
        super().__init__()

    def wrap_key(self, key, master):
        return base64.b64encode(key)

    def unwrap_key(self, wrapped, master):
        return base64.b64decode(wrapped)


table = pa.table({"id": [1, 2, 3], "pay": [1.5, 2.5, 3.5]})
for name, plain_footer in (("encrypted", False), ("encrypted-column", True)):
    keys = encryption.CryptoFactory(OpenKeys).file_encryption_properties(
        encryption.KmsConnectionConfig(),
        encryption.EncryptionConfiguration(footer_key="f", column_keys={"c": ["pay"]}, plaintext_footer=plain_footer))
    with pq.ParquetWriter(name + ".parquet", table.schema, encryption_properties=keys, store_schema=False) as writer:
        writer.write_table(table)

# pyarrow reads the legacy codec 5, but writes only LZ4_RAW, 7. The footer has it after each column's name.
saved = pa.BufferOutputStream()
pq.write_table(table, saved, compression="lz4", store_schema=False)
legacy = saved.getvalue().to_pybytes()
for column in (b"id", b"pay"):
    legacy = legacy.replace(column + b"\x15\x0e", column + b"\x15\x0a")
with open("legacy-lz4.parquet", "wb") as file:
    file.write(legacy)
