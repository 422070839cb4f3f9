using System.Text.Json.Serialization;
using FjsspNfa.Board.Editing;
using FjsspNfa.Board.Views;

namespace FjsspNfa.Board.Web;

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true, AllowOutOfOrderMetadataProperties = true, RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(BoardView))]
[JsonSerializable(typeof(OrderDetails))]
[JsonSerializable(typeof(LoadView))]
[JsonSerializable(typeof(Comparison))]
[JsonSerializable(typeof(Command))]
[JsonSerializable(typeof(Reply))]
internal sealed partial class WireJson : JsonSerializerContext;

/// <summary>To a command: the revision that the page should wait for, and if it was not done, why not.</summary>
internal sealed record Reply(long Revision, string? Refusal = null, Suggestion? Instead = null);
