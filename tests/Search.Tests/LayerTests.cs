using System.Reflection;
using System.Reflection.Emit;

namespace Islands.Search.Tests;

/// <summary>Reads the compiled search, so that no global using can hide a circle between its namespaces.</summary>
public sealed class LayerTests
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Codes =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Value);

    private static readonly List<string> Layers = [.. typeof(LayerTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(entry => entry.Key == "SearchLayers").Value.Split(' ').Select(layer => $"Islands.Search.{layer}")];

    private static IEnumerable<Type> Layered => typeof(Solver).Assembly.GetTypes()
        .Where(type => type.Namespace?.StartsWith("Islands.Search.", StringComparison.Ordinal) == true);

    [Fact]
    public void No_namespace_uses_a_later_one()
    {
        Assert.Equal(Layers.Order(), Layered.Select(type => type.Namespace).Distinct().Order());
        Assert.Contains(typeof(RouteWalk), Uses(typeof(Pricer)));
        Assert.Empty(Layered.SelectMany(type => Uses(type)
            .Where(used => Layers.IndexOf(used.Namespace) > Layers.IndexOf(type.Namespace)).Select(used => $"{type} uses {used}")));
    }

    [Fact]
    public void Only_the_choice_of_pricer_and_the_pricers_themselves_name_one()
    {
        static bool IsPricer(Type type) => type is not null && (type.IsSubclassOf(typeof(Pricer)) || IsPricer(type.DeclaringType));

        Assert.Equal([typeof(Pricers)], Layered.Where(type => !IsPricer(type) && Uses(type).Any(IsPricer)));
    }

    private static IEnumerable<Type> Uses(Type type)
    {
        MethodBase[] methods = [.. type.GetMethods(Declared), .. type.GetConstructors(Declared)];
        IEnumerable<Type> used =
        [
            type.BaseType,
            .. type.GetFields(Declared).Select(field => field.FieldType),
            .. methods.SelectMany(method => method.GetParameters()).Select(parameter => parameter.ParameterType),
            .. methods.OfType<MethodInfo>().Select(method => method.ReturnType),
            .. methods.SelectMany(Operands).Select(member => member as Type ?? member.DeclaringType),
        ];
        return used.SelectMany(Unwrap).Distinct();
    }

    private static IEnumerable<Type> Unwrap(Type type) => type is null || type.IsGenericParameter ? []
        : [type, .. Unwrap(type.GetElementType()), .. type.GenericTypeArguments.SelectMany(Unwrap)];

    private static IEnumerable<MemberInfo> Operands(MethodBase method)
    {
        byte[] body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < body.Length;)
        {
            OpCode code = Codes[body[at] == 0xFE ? (short)(0xFE00 | body[at + 1]) : body[at]];
            at += code.Size;
            if (code.OperandType is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok)
            {
                Type[] own = method.IsGenericMethod ? method.GetGenericArguments() : null;
                yield return method.Module.ResolveMember(BitConverter.ToInt32(body, at), method.DeclaringType.GetGenericArguments(), own);
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }
}
