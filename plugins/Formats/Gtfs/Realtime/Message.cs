using Google.Protobuf;

namespace Railtakt.Formats.Gtfs.Realtime;

/// <summary>A message of GTFS Realtime, written field by field. The numbers are those of its reference.</summary>
internal sealed class Message
{
    private readonly List<Action<CodedOutputStream>> _fields = [];

    /// <summary>A whole feed of these entities.</summary>
    /// <param name="timestamp">In seconds since 1970.</param>
    /// <param name="field">That of an entity which holds their kind.</param>
    /// <param name="entities">By id.</param>
    public static byte[] Feed(long timestamp, int field, IEnumerable<(string Id, Message Content)> entities)
    {
        const int FullDataset = 0;
        var header = new Message().Text(1, "2.0").Number(2, FullDataset).Number(3, timestamp);
        var wrapped = entities.Select(entity => new Message().Text(1, entity.Id).Part(field, entity.Content));
        return new Message().Part(1, header).Parts(2, wrapped).Bytes();
    }

    /// <summary>Null leaves the field out.</summary>
    public Message Text(int field, string? text) =>
        text is null ? this : With(field, WireFormat.WireType.LengthDelimited, output => output.WriteString(text));

    /// <summary>Whole numbers of any width, and enumerations, are all written alike.</summary>
    public Message Number(int field, long? number) =>
        number is { } value ? With(field, WireFormat.WireType.Varint, output => output.WriteInt64(value)) : this;

    public Message Part(int field, Message part) =>
        With(field, WireFormat.WireType.LengthDelimited, output => output.WriteBytes(ByteString.CopyFrom(part.Bytes())));

    public Message Parts(int field, IEnumerable<Message> parts) => parts.Aggregate(this, (message, part) => message.Part(field, part));

    private Message With(int field, WireFormat.WireType type, Action<CodedOutputStream> write)
    {
        _fields.Add(output => output.WriteTag(field, type));
        _fields.Add(write);
        return this;
    }

    private byte[] Bytes()
    {
        const int BufferSize = 128;
        using var bytes = new MemoryStream();
        using (var output = new CodedOutputStream(bytes, BufferSize, leaveOpen: true))
        {
            _fields.ForEach(write => write(output));
        }

        return bytes.ToArray();
    }
}
