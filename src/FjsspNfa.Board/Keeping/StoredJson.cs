using System.Text.Json.Serialization;

namespace FjsspNfa.Board.Keeping;

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Ledger))]
[JsonSerializable(typeof(Versioned))]
[JsonSerializable(typeof(Address))]
[JsonSerializable(typeof(string[]))]
internal sealed partial class StoredJson : JsonSerializerContext;

/// <summary>All that every release's ledger has.</summary>
internal sealed record Versioned(int Version);

/// <summary>Where the board was last served, so that an open page finds it there again.</summary>
internal sealed record Address(int Port, string Secret)
{
    [JsonIgnore]
    public string Url => $"http://127.0.0.1:{Port}/{Secret}/";
}
