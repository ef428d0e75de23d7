package user

import (
	"os"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/user/generated/suites"
	"github.com/sigtab/sigtab/runtime/script"
	"github.com/sigtab/sigtab/spec"
)

func TestGeneratedSuitesEqualTheLoadedOnes(t *testing.T) {
	model, err := spec.Load(os.DirFS("spec"))
	require.NoError(t, err)
	all := suites.All()
	used := map[string]bool{}
	require.Len(t, all, 3)
	for i, loaded := range model.Suites {
		for call, steps := range loaded.Macros {
			loaded.Macros[call] = append([]script.Step{}, steps...)
		}
		assert.Equal(t, &loaded.Suite, all[i].Script)
		assert.Equal(t, loaded.Stack.Name, all[i].Stack.Name)
		assert.Equal(t, loaded.Carrier != nil, all[i].Carrier.New != nil)
		assert.Len(t, all[i].Families, 2*len(loaded.Uses))
		noteFields(reflect.ValueOf(all[i].Script), used)
	}
	for field, isSet := range used {
		assert.True(t, isSet, "no suite sets %s, so nothing shows that it is generated", field)
	}
}

func noteFields(value reflect.Value, used map[string]bool) {
	switch value.Kind() {
	case reflect.Pointer:
		noteFields(value.Elem(), used)
	case reflect.Slice:
		for i := range value.Len() {
			noteFields(value.Index(i), used)
		}
	case reflect.Struct:
		for i := range value.NumField() {
			if field := value.Type().Field(i); field.IsExported() {
				name := value.Type().String() + "." + field.Name
				used[name] = used[name] || !value.Field(i).IsZero()
				noteFields(value.Field(i), used)
			}
		}
	}
}
